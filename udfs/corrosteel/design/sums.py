"""The sum of any number of values, as a step."""

from collections.abc import Callable

from corrosteel.design.working.clauses import clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

# With more terms than this, a formula might not fit a cell.
MOST_TERMS = 16


def total(
    symbol: str, meaning: str, unit: str, source: str, role: Role = Role.MAIN
) -> Callable[[Working, str, list[float]], float]:
    """Declare a sum. It takes the symbol that its numbered terms share, and spells them out if they are few."""

    @clause(symbol, meaning, unit, source, role)
    def spelt_out(terms: list[float]) -> float:
        return sum(terms)

    def add(work: Working, name: str, terms: list[float]) -> float:
        if len(terms) > MOST_TERMS:
            return spelt_out.step(work, sum(terms))
        return spelt_out(work.naming(terms=name), terms)

    return add
