"""`check`, `compare` and `adopt`: where the numbers decide."""

from collections.abc import Iterator
from typing import Literal

from zbirka.faults import InputError
from zbirka.plan import operations as op
from zbirka.plan.actions.catalogue import adopt_row, catalogue_of
from zbirka.plan.actions.context import Context
from zbirka.plan.arguments import Arguments, find_tool, names_in, plan_arguments
from zbirka.plan.formula.builtins import require_arguments
from zbirka.plan.formula.formula import Formula, formula_of
from zbirka.plan.formula.lists import for_every_item, items_of
from zbirka.plan.givens import field_bindings
from zbirka.plan.prose import phrase
from zbirka.plan.scope import Scope
from zbirka.plan.values import Binding, Symbol
from zbirka.read.formula import tree
from zbirka.read.formula.lines import read_unit
from zbirka.read.formula.tree import Clause, Node
from zbirka.tools.kinds import Rule
from zbirka.units import Unit

_CORE_RULES = ("multiple", "one_of")
_OPPOSITES = dict(zip("<≤=≠≥>", "≥>≠=<≤", strict=True))


def check(context: Context, key: str) -> Iterator[op.Operation]:
    """Plans a `check` or a `compare`, with the steps of both its outcomes."""
    clause, *more = context.clauses(key)
    node, step, scope = tree.ungrouped(clause.node), context.step, context.scope
    if more:
        raise InputError(more[0].node.place, f"`{key}` takes one condition; join several by `and`")
    if isinstance(node, tree.Logic) and node.word == "not":
        node = _negated(node)
    node = for_every_item(node, scope)
    is_joined = isinstance(node, tree.Logic) and node.word != "not"
    parts = node.parts if isinstance(node, tree.Logic) and is_joined else (node,)
    condition = context.formula(node)
    comparisons = tuple(_comparison(context, tree.ungrouped(part), clause) for part in parts)
    subject = comparisons[0].sides[0].lone
    runs_on = (
        context.last is not None and subject and subject.binding.name == context.last.binding.name
    )
    joint = context.joint(clause, "continue" if runs_on else "")
    note = step.text("note")
    said = op.ShowText(note.place, phrase(note, scope), "note") if note else None
    passed, failed = scope.fork(), scope.fork()
    then = context.plan_steps(step.then or (), passed)
    otherwise = context.plan_steps(step.otherwise or (), failed)
    can_fail = key == "check" and step.otherwise is None
    scope.merge([passed] if can_fail and step.keys.stop else [passed, failed])
    context.last = None
    yield op.Check(
        place=node.place,
        condition=condition,
        source=" ".join(getattr(step.keys, key).split("[")[0].split()),
        comparisons=comparisons,
        word="or" if isinstance(node, tree.Logic) and node.word == "or" else "and",
        joint=joint,
        show=context.show(clause),
        note=said,
        then=then,
        otherwise=None if can_fail else otherwise,
        stop=step.keys.stop,
        brace=step.keys.brace and _share_subject(comparisons),
    )


def _negated(node: tree.Logic) -> Node:
    match tree.ungrouped(node.parts[0]):
        case tree.Comparison(sides=sides, relations=(relation,)) if relation in _OPPOSITES:
            return tree.Comparison(node.place, sides, (_OPPOSITES[relation],))
    return node


def _comparison(context: Context, node: Node, clause: Clause) -> op.CheckedComparison:
    if not isinstance(node, tree.Comparison):
        raise InputError(node.place, "a comparison is needed here, such as `a <= b`")
    sides = tuple(map(context.formula, node.sides))
    stated = next(iter(context.formats(clause)), None)
    unit = stated.unit if stated and stated.unit is not None else _common_unit(sides, context.scope)
    if stated and not all(side.kind != "number" or side.fits(unit) for side in sides):
        sample = next(side for side in sides if not side.fits(unit))
        raise InputError(stated.place, f"{sample.describe()} cannot be shown as {unit.describe()}")
    context.formula(node).require_one_scale((unit,))
    for side in sides:
        context.scope.usage.doubts += side.doubts_about_factors(unit)
    return op.CheckedComparison(sides, node.relations, unit, stated.decimals if stated else None)


def _share_subject(comparisons: tuple[op.CheckedComparison, ...]) -> bool:
    subjects = [each.sides[0].lone for each in comparisons if len(each.sides) == 2]
    names = {subject.binding.name if subject else "" for subject in subjects}
    return len(subjects) == len(comparisons) > 1 and len(names) == 1 and "" not in names


def _common_unit(sides: tuple[Formula, ...], scope: Scope) -> Unit:
    """The unit of a comparison: that of the first side which is already printed in one."""
    for side in sides:
        if side.lone and side.lone.binding.unit.text:
            return side.lone.binding.units[-1]
    first = next((side for side in sides if side.value_type != "zero"), sides[0])
    return first.unit_for(first.sample(scope))


def adopt(context: Context, key: str) -> Iterator[op.Operation]:
    """Plans one adoption for each clause of an `adopt`."""
    if table := catalogue_of(context):
        yield from adopt_row(context, table)
        return
    for index, clause in enumerate(context.clauses(key)):
        match clause.node:
            case tree.Comparison(
                sides=(tree.Name() as name, bound), relations=("≥" | "≤" | "=" | "≈" as r,)
            ):
                joint = context.joint(clause, "" if index else "⇒")
                yield _adoption(context, name, r, bound, clause, joint)
            case _:
                raise InputError(clause.node.place, "write this as `name >= bound`, `<=` or `=`")
    context.last = None


def _adoption(
    context: Context,
    name: tree.Name,
    relation: Literal["≥", "≤", "=", "≈"],
    node: Node,
    clause: Clause,
    joint: op.Joint,
) -> op.Adopt:
    scope, bound = context.scope, context.formula(node)
    if bound.kind != "number":
        raise InputError(node.place, f"a bound must be a number, not {bound.describe()}")
    rule, arguments = _rule(context, relation)
    names = [*bound.names, *names_in(tuple(arguments.values()))]
    if isinstance(rule, Rule):
        unit, fields = read_unit(rule.unit, name.place), field_bindings(rule.fields, name.place)
        natural = Binding("", Symbol(""), name.place, "number", (unit,), (rule.decimals,), fields)
        samples: tuple[Formula, ...] = (bound,)
    else:
        samples = (*rule.values, bound)
        unit = samples[0].natural_unit()
        natural = Binding("", Symbol(""), name.place, units=(unit,))
        names += [read for value in rule.values for read in value.names]
    for sample in samples:
        scope.usage.doubts += sample.doubts_about_units((unit,))
        if not sample.fits(unit):
            raise InputError(
                sample.place, f"the rule chooses {unit.describe()}, but this is {sample.describe()}"
            )
    binding = scope.bind(context.binding(name, natural, clause, unit.describe()))
    full_name = scope.prefix + binding.name
    scope.usage.adopted.add(full_name)
    pin = context.pins.get(full_name)
    return op.Adopt(
        *(name.place, (binding,), scope.prefix, joint, tuple(names)),
        *(bound, relation, rule, arguments, pin),
    )


def _rule(context: Context, relation: str) -> tuple[Rule | op.CoreRule, Arguments]:
    text, place = context.step.keys.rule, context.place("rule")
    if (text is None) != (relation == "="):
        raise InputError(
            place,
            'a bound (`>=` or `<=`) needs a rule, such as rule = "multiple(5 cm)"; `=` takes none',
        )
    if text is None:
        return op.CoreRule("exactly", ()), {}
    node = context.scope.parsed(text, place)
    if isinstance(node, tree.Call) and node.name in _CORE_RULES:
        require_arguments(node, 1, 1 if node.name == "multiple" else 200)
        listed = (item for a in node.arguments for item in items_of(a, context.scope) or (a,))
        values = tuple(formula_of(item, context.scope) for item in listed)
        if node.name == "multiple" and values[1:]:
            raise InputError(place, "`multiple` takes one step; for a list use `one_of`")
        return op.CoreRule("multiple" if node.name == "multiple" else "one_of", values), {}
    rule, call = find_tool(node, Rule, _CORE_RULES)
    if rule.at_least != (relation in "≥≈"):
        raise InputError(place, f"`{rule.name}` adopts against `{'>=' if rule.at_least else '<='}`")
    return rule, plan_arguments(call, rule.choose, 2, context.scope)
