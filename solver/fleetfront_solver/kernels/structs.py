"""Structs: state with named fields that kernels reach through one pointer.

A named tuple of arrays is copied and reference-counted at every call, which costs more than the
few sums of a typical kernel. A `Struct` is laid out as in C instead. Its annotations declare
numbers, named tuples of floats, other structs, and `Vector`s and `Table`s of numbers or structs.
Python owns the memory and sees the vectors as numpy arrays; kernels allocate nothing.

Indices are not checked, and negative ones do not wrap, unless NUMBA_BOUNDSCHECK=1 is set.
"""

from typing import Annotated, Any, ClassVar, Generic, Protocol, TypeVar, get_args, get_origin

import numpy as np
from numba import from_dtype, types

from fleetfront_solver.kernels.lowering import Field, StructType, TableType, VectorType

T = TypeVar("T")
Bits = Annotated[int, np.uint64]

_NUMBERS = {int: np.int32, float: np.float64, bool: np.bool_, Bits: np.uint64}


class Vector(Protocol, Generic[T]):
    """A one-dimensional array. Integers are stored in 32 bits and read as 64."""

    def __getitem__(self, index: int) -> T: ...
    def __setitem__(self, index: int, value: T) -> None: ...
    def __len__(self) -> int: ...


class Table(Protocol, Generic[T]):
    """A two-dimensional array, read as `table[row][column]`."""

    def __getitem__(self, row: int) -> Vector[T]: ...
    def __len__(self) -> int: ...


def array(field: Vector[Any] | Table[Any]) -> np.ndarray:
    """The numpy array behind a struct's vector or table."""
    return np.asarray(field)


def stored(annotation: Any) -> tuple[np.dtype, Any]:
    """How a field of this annotation lies in memory: its dtype and its numba type."""
    if annotation in _NUMBERS:
        dtype = np.dtype(_NUMBERS[annotation])
        return dtype, from_dtype(dtype)
    if get_origin(annotation) is Vector:
        return np.dtype((np.int64, 2)), VectorType(stored(get_args(annotation)[0])[1])
    if get_origin(annotation) is Table:
        return np.dtype((np.int64, 3)), TableType(stored(get_args(annotation)[0])[1])
    if issubclass(annotation, Struct):
        return np.dtype(np.int64), annotation._numba_type_
    count = len(annotation._fields)
    return np.dtype((np.float64, count)), types.NamedUniTuple(types.float64, count, annotation)


class Struct:
    """Base of all structs. Numbers start at zero; vectors are given once, when it is made."""

    dtype: ClassVar[np.dtype]
    _numba_type_: ClassVar[Any]

    def __init_subclass__(cls) -> None:
        layout = {name: stored(hint) for name, hint in cls.__annotations__.items()}
        cls.dtype = np.dtype([(name, dtype) for name, (dtype, _) in layout.items()], align=True)
        offsets: Any = cls.dtype.fields
        fields = tuple(Field(name, offsets[name][1], kind) for name, (_, kind) in layout.items())
        cls._numba_type_ = StructType(cls.__name__, cls.dtype.itemsize, fields)
        for field in fields:
            if not field.is_reference:
                setattr(cls, field.name, _number_property(field.name))

    def __init__(self, **values: Any) -> None:
        self._record = np.zeros(1, self.dtype)
        self._address = self._record.ctypes.data
        for field in self._numba_type_.fields:
            if field.is_reference:
                self._refer(field.name, values.pop(field.name))
        for name, value in values.items():
            self._record[name] = value

    @classmethod
    def zeros(cls, count: int) -> np.ndarray:
        """Storage for a vector of this struct."""
        return np.zeros(count, cls.dtype)

    def _refer(self, name: str, value: Any) -> None:
        if isinstance(value, Struct):
            self._record[name] = value._address
        else:
            item = get_args(type(self).__annotations__[name])[0]
            value = np.ascontiguousarray(value, _NUMBERS.get(item) or item.dtype)
            self._record[name] = (value.ctypes.data, *value.shape)
        setattr(self, name, value)  # keeps the memory alive


def _number_property(name: str) -> property:
    def read(self: Struct) -> Any:
        return self._record[name][0].item()

    def write(self: Struct, value: Any) -> None:
        self._record[name] = value

    return property(read, write)
