"""`python -m fleetfront` is the `fleetfront` command."""

from fleetfront.cli import main

main()
