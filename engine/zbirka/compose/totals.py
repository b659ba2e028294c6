"""The totals that tables have printed. A later sum of the same items prints as its total."""

from collections.abc import Iterable

from msgspec import structs

from zbirka.plan.values import Value, Values
from zbirka.solve.trace import Record


def total_name(items: Iterable[str]) -> str:
    """The name under which a line finds the total of these items. No author can type it."""
    return "+".join(items)


class PrintedTotals:
    """The totals so far, each with the items that it adds up."""

    def __init__(self) -> None:
        self._totals: list[tuple[Values, Value]] = []

    def add(self, totals: Iterable[tuple[Values, Value]]) -> None:
        self._totals += totals

    def known_to(self, record: Record) -> Record:
        """The record, with the totals of those lists that it read and that have not changed."""
        if not self._totals:
            return record
        known = {
            total_name(items): total
            for items, total in self._totals
            if all(record.values.get(name) is item for name, item in items.items())
        }
        return structs.replace(record, values=record.values | known) if known else record
