"""The material of a design sheet: picked from the table, with any value typed over it."""

from collections.abc import Callable
from typing import Any

from xlfatigue.core.common.data_files import rows
from xlfatigue.templates.layout import SignedPage

OTHER = "Other: type each value"

#: Label, symbol, unit, number format and bounds, by the name that MATERIAL knows.
_PROPERTIES: dict[str, tuple[str, str, str, str, dict[str, Any]]] = {
    "modulus": ("Young's modulus", "E", "MPa", "#,##0", {"ge": 1000}),
    "ultimate": ("Ultimate strength", "Su", "MPa", "0", {"gt": 0}),
    "yield_strength": ("Yield strength", "Sy", "MPa", "0", {"gt": 0}),
    "k_prime": ("Cyclic strength coefficient", "K'", "MPa", "0", {"gt": 0}),
    "n_prime": ("Cyclic hardening exponent", "n'", "", "0.0000", {"gt": 0, "lt": 1}),
    "sigma_f": ("Fatigue strength coefficient", "σ'f", "MPa", "0", {"gt": 0}),
    "b": ("Fatigue strength exponent", "b", "", "0.0000", {"gt": -1, "lt": 0}),
    "epsilon_f": ("Fatigue ductility coefficient", "ε'f", "", "0.000", {"gt": 0}),
    "c": ("Fatigue ductility exponent", "c", "", "0.000", {"gt": -2, "lt": 0}),
    "basquin_a": ("Coefficient of S = a·N^b", "a", "MPa", "0", {"gt": 0}),
}


#: Where a defined name cannot be the property's own.
_NAMES = {"b": "exponent_b", "c": "exponent_c", "basquin_a": "curve_a"}


def pick(
    page: SignedPage, example: str, suits: Callable[[dict[str, str]], bool] = lambda row: True
) -> None:
    """The drop-down ``material_name``, of the rows of the table that suit the sheet."""
    names = [row["name"] for row in rows("materials") if suits(row)]
    page.choice("material_name", "Material", example, [*names, OTHER])
    page.note(
        "The table holds typical values of small polished specimens, not design minima. "
        "Type over any for which you have a specified value, and any that shows #N/A."
    )


def properties(page: SignedPage, *names: str) -> None:
    """A line for each property."""
    for name in names:
        label, symbol, unit, shown, bounds = _PROPERTIES[name]
        page.estimate(
            _NAMES.get(name, name),
            label,
            symbol,
            "From the table of materials",
            f'=MATERIAL(material_name,"{name}")',
            unit,
            shown,
            **bounds,
        )


def strengths(page: SignedPage) -> None:
    """The static strengths, which must be known and in order."""
    properties(page, "ultimate", "yield_strength")
    page.check(
        "strengths_check",
        "Both strengths are known, and Sy is at most Su",
        "yield_strength<=ultimate",
    )
