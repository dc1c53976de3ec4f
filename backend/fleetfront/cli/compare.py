"""`fleetfront compare`: run algorithms over files and seeds, and write a report."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fleetfront.cli.day_files import Capacity, Gain, Rounding, travel_of
from fleetfront.cli.search_flags import Objectives, Reference, read_names, read_point, read_setting

if TYPE_CHECKING:
    from fleetfront_solver.comparison.trials import Case, Contender, Trial


def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Any that solve reads.")],
    algorithms: Annotated[
        str, typer.Option(metavar="A,B", help="Names. NAME:KEY=VALUE gives one its own option.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="For runs.csv and report.html.")],
    seeds: Annotated[int, typer.Option(metavar="N", min=1, help="Runs of each.")] = 10,
    objectives: Objectives = None,
    reference: Reference = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Equal seconds a run; 10 by default.")
    ] = None,
    evaluations: Annotated[
        int | None, typer.Option(metavar="N", help="Equal evaluated plans a run.")
    ] = None,
    iterations: Annotated[
        int | None, typer.Option(metavar="N", help="Equal generations, which differ in size.")
    ] = None,
    threads: Annotated[int, typer.Option(metavar="N", help="Most methods use only one.")] = 1,
    seed: Annotated[int, typer.Option(metavar="K", help="The first seed.")] = 0,
    option: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUE", help="For each algorithm that has it; may be repeated."),
    ] = None,
    gain: Gain = None,
    capacity: Capacity = None,
    rounding: Rounding = "none",
) -> None:
    """Compare algorithms on equal terms. Ctrl-C reports the runs that have finished."""
    from fleetfront_solver import DayError, choose_objectives
    from fleetfront_solver.comparison.lineup import line_up, read_contenders
    from fleetfront_solver.comparison.trials import Case
    from fleetfront_solver.formats import read_instance
    from fleetfront_solver.search.settings import effort_faults

    if faults := list(effort_faults(time_limit, iterations, threads, seed, evaluations)):
        raise DayError(faults)
    contenders = read_contenders(read_names(algorithms), dict(map(read_setting, option or [])))
    point, cases = None if reference is None else read_point(reference), []
    for file in dict.fromkeys(files):
        instance = read_instance(file, gain=gain, capacity=capacity, rounding=rounding)
        travel = travel_of(instance.day, file)
        wanted = instance.objectives if objectives is None else read_names(objectives)
        names = choose_objectives(instance.day, wanted, travel.km is not None)
        is_unique = [other.name for other in files].count(file.name) == 1
        cases.append(
            Case(file.name if is_unique else str(file), instance.day, names, point, travel)
        )
    lineup, notes = line_up(cases, contenders)
    out.mkdir(parents=True, exist_ok=True)
    if not os.access(out, os.W_OK):
        raise typer.BadParameter(f"{out} cannot be written.", param_hint="--out")
    effort = {"time_limit": time_limit, "evaluations": evaluations, "iterations": iterations}
    _run(lineup, range(seed, seed + seeds), effort | {"threads": threads}, notes, out)


def _run(
    lineup: list[tuple["Case", list["Contender"]]],
    seeds: range,
    effort: dict[str, Any],
    notes: list[str],
    out: Path,
) -> None:
    from fleetfront_solver.comparison.report import REPORT_FILE, RUNS_FILE, write_report
    from fleetfront_solver.comparison.scores import Outcome
    from fleetfront_solver.comparison.trials import run_trial

    terms = _terms(seeds, effort)
    typer.echo("\n".join([*notes, f"{terms} An algorithm is compiled on its first use."]), err=True)
    results: list[tuple[Case, list[Trial]]] = [(case, []) for case, _ in lineup]
    try:
        for (case, contenders), (_, trials) in zip(lineup, results, strict=True):
            for seed in seeds:  # outermost, so that a change in the machine's load hits all alike
                for contender in contenders:
                    trials.append(trial := run_trial(case, contender, seed, **effort))
                    summary = f"{len(trial.points)} plans in {trial.seconds:.1f} s"
                    typer.echo(f"{case.name}, seed {seed}, {trial.label}: {summary}", err=True)
    except KeyboardInterrupt:
        notes.append("The comparison was interrupted, so some runs are missing.")
    outcomes = [Outcome(case, trials) for case, trials in results if trials]
    if not outcomes:
        raise typer.Abort
    write_report(outcomes, terms, notes, out)
    for outcome in outcomes:
        for standing in outcome.standings:
            volume = f"{standing.mean:.4f} +/- {standing.deviation:.4f}"
            typer.echo(f"{outcome.case.name}, {standing.label}: hypervolume {volume}")
    typer.echo(f"Wrote {out / RUNS_FILE} and {out / REPORT_FILE}", err=True)


def _terms(seeds: range, effort: dict[str, Any]) -> str:
    from fleetfront_solver.search.settings import DEFAULT_TIME_LIMIT

    counts = [f"{effort[name]:,} {name}" for name in ("evaluations", "iterations") if effort[name]]
    limit = counts[0] if counts else f"{effort['time_limit'] or DEFAULT_TIME_LIMIT:g} s"
    threads = f"{effort['threads']} thread{'s' * (effort['threads'] > 1)}"
    return f"Each run has {limit} on {threads}, with the seeds from {seeds[0]} to {seeds[-1]}."
