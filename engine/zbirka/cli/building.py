"""`zbirka build`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Context, Option

from zbirka.cli import options
from zbirka.cli.reporting import tell
from zbirka.cli.tuning import no_collecting
from zbirka.faults import InputError, findings
from zbirka.output.kinds import Format, Outcome

if TYPE_CHECKING:
    from zbirka.read.targets import Target


def build(
    context: Context,
    names: options.TargetNames = None,
    folder: options.Folder = Path("build"),
    kind: Annotated[Format, Option("--format", help="What to write.")] = "pdf",
    language: options.LanguageName = None,
    layout: options.LayoutName = None,
    assignments: options.Assignments = None,
    settings: options.Settings = None,
    engine: options.EngineName = "auto",
    jobs: options.Jobs = None,
) -> None:
    """Typeset problems and documents."""
    from zbirka.output import building
    from zbirka.output.drafting import Wish
    from zbirka.output.stamp import Stamp

    stamp = Stamp(context.obj, names or [])
    look, changes = options.look_of(language, layout, settings), options.changes_of(assignments)
    order = building.Order(folder, Wish(kind, engine, look, changes), jobs)
    with no_collecting():
        built = building.build(_targets(names or []), order)
    messages = [*dict.fromkeys(built.remarks), *findings(built.warnings, built.failures)]
    outcome = Outcome(list(map(str, built.paths)), messages, bool(built.failures))
    stamp.keep(outcome, built.files)
    tell(outcome)


def _targets(names: list[str]) -> "list[Target]":
    from zbirka.read.keys import Faults
    from zbirka.read.targets import named_or_all, outermost

    faults = Faults()
    targets = named_or_all(names, faults)
    faults.raise_any()
    if not targets:
        raise InputError(None, "./problems holds no problem; `zbirka new` starts a collection")
    return targets if names else outermost(targets)
