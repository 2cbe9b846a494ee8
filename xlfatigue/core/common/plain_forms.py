"""Pieces of plain-Excel formulas that several topics share."""

from collections.abc import Iterable, Mapping


def by_choice(option: str, formulas: Mapping[str, str | float]) -> str:
    """Nested IFs that pick the formula or number for the choice of ``option``."""
    *others, (_, last) = formulas.items()
    formula = last
    for choice, other in reversed(others):
        if other != last:
            formula = f'IF({option}="{choice}",{_written(other)},{_written(formula)})'
    return _written(formula)


def _written(formula: str | float) -> str:
    return formula if isinstance(formula, str) else f"{formula:.15G}"


def reciprocal(used: str) -> str:
    """The safety factor where the step ``used`` is the share of the strength that is used."""
    return f"IF({used}>1E-99,1/{used},1E+99)"


def life_on_curve_formula(amplitude: str) -> str:
    """The life at ``amplitude`` on the curve of the arguments a, b and endurance."""
    return f"IF({amplitude}>endurance,10^MIN(LOG10({amplitude}/a)/b,99),1E+99)"


def is_one_of(option: str, choices: Iterable[str]) -> str:
    """Whether ``option`` is among ``choices``."""
    return "OR(" + ",".join(f'{option}="{choice}"' for choice in choices) + ")"
