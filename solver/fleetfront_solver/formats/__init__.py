"""Day files, benchmark instances and VROOM's JSON, told apart by their content."""

from fleetfront_solver.formats.instance import ROUNDINGS, Instance
from fleetfront_solver.formats.reader import UnknownFormatError, read_bytes, read_day, read_instance
from fleetfront_solver.formats.text import load_json

__all__ = [
    "ROUNDINGS",
    "Instance",
    "UnknownFormatError",
    "load_json",
    "read_bytes",
    "read_day",
    "read_instance",
]
