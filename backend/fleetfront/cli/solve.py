"""`fleetfront solve`: plan a file, and write the front of plans."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fleetfront.cli.day_files import (
    Capacity,
    Gain,
    InputFile,
    Rounding,
    check_output,
    show_warnings,
    travel_of,
    write_json,
)
from fleetfront.cli.search_flags import Objectives, Reference, read_names, read_point, read_setting

if TYPE_CHECKING:
    from fleetfront_solver import Front, Progress

_REASONS_SHOWN = 10


def solve(
    file: InputFile,
    objectives: Objectives = None,
    reference: Reference = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds to search; 10 by default.")
    ] = None,
    iterations: Annotated[
        int | None, typer.Option(metavar="N", help="Generations to search, for a repeatable run.")
    ] = None,
    threads: Annotated[int | None, typer.Option(metavar="N", help="By default, up to 8.")] = None,
    seed: Annotated[int, typer.Option(metavar="K", help="Seed of the random choices.")] = 0,
    algorithm: Annotated[str, typer.Option(metavar="NAME", help="The search.")] = "hy-nsga2",
    option: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUE", help="A setting of the algorithm; may be repeated."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="PLANS.json", help="By default, standard output.")
    ] = None,
    gain: Gain = None,
    capacity: Capacity = None,
    rounding: Rounding = "none",
) -> None:
    """Plan a day, and write its front of plans. Ctrl-C ends the search and keeps them."""
    import fleetfront_solver as solver
    from fleetfront_solver.formats import read_instance

    if time_limit is not None and iterations is not None:
        raise typer.BadParameter("Give it or --iterations, not both.", param_hint="--time-limit")
    check_output(out, file)
    instance = read_instance(file, gain=gain, capacity=capacity, rounding=rounding)
    settings: dict[str, Any] = {
        "objectives": instance.objectives if objectives is None else read_names(objectives),
        "reference": None if reference is None else read_point(reference),
        "algorithm": algorithm,
        "options": dict(map(read_setting, option or [])),
    }
    solver.check_settings(instance.day, **settings)
    travel = travel_of(instance.day, file)
    show_warnings(solver.day_warnings(instance.day, travel))
    if not solver.kernels_compiled():
        typer.echo("Compiling the search. This takes a minute or so, and happens once.", err=True)
        solver.compile_kernels()
    with _interruption() as interrupted:
        front = solver.solve(
            instance.day,
            time_limit=time_limit,
            iterations=iterations,
            threads=threads,
            seed=seed,
            travel=travel,
            on_front=_show_progress,
            should_stop=interrupted.is_set,
            **settings,
        )
    write_json(front.to_json(), out)
    typer.echo("\n".join(_summary(front)), err=True)


@contextmanager
def _interruption() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets, in place of raising KeyboardInterrupt."""
    event = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: event.set())
    try:
        yield event
    finally:
        signal.signal(signal.SIGINT, previous)
        if sys.stderr.isatty():
            typer.echo("\r\x1b[K", nl=False, err=True)


def _show_progress(front: "Front", progress: "Progress") -> None:
    name = front.objectives[0]
    best = f", best {name} {front.plans[0].values[name]:,.1f}" if front.plans else ""
    line = f"{progress.elapsed:5.1f} s, {progress.fraction:4.0%}: {len(front.plans)} plans{best}"
    is_live = sys.stderr.isatty()
    typer.echo(f"\r\x1b[K{line}" if is_live else line, nl=not is_live, err=True)


def _summary(front: "Front") -> Iterator[str]:
    """A row a plan, and then the required orders that the first plan leaves out."""
    table = [["plan", *front.objectives, "routes", "unassigned", ""]]
    for number, plan in enumerate(front.plans, 1):
        values = [f"{plan.values[name]:,.2f}" for name in front.objectives]
        mark = "preferred" if front.reference and plan.preferred else ""
        table.append([str(number), *values, str(len(plan.routes)), str(len(plan.unassigned)), mark])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        yield "  ".join(map(str.rjust, row, widths)).rstrip()
    missed = [e for plan in front.plans[:1] for e in plan.unassigned if not e.optional]
    for entry in missed[:_REASONS_SHOWN]:
        yield f"Plan 1 leaves out {entry.order or entry.place}: {entry.reason}"
    if len(missed) > _REASONS_SHOWN:
        yield f"... and {len(missed) - _REASONS_SHOWN:,} more; the plans file has every reason."
