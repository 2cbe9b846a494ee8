"""From a shaft's geometry, material and loads to its safety, its life and the diameter needed."""

from openpyxl import Workbook

from xlfatigue.core.notches import computed_kt
from xlfatigue.templates.design import _materials
from xlfatigue.templates.design.shaft_design.charts import add_charts
from xlfatigue.templates.design.shaft_design.pieces import (
    CRITERIA,
    LOADS,
    fatigue_formula,
    sensitivity_formula,
    size_formula,
)
from xlfatigue.templates.design.shaft_design.sizing import TRIALS, add_sizing
from xlfatigue.templates.layout import Demand, SignedPage

_NOTCHES = ("shoulder fillet", "U groove", "none, or Kt typed below")
_FINISHES = ("ground", "machined", "cold-drawn", "hot-rolled", "forged")
_TO_ULTIMATE = 'OR(criterion="goodman",criterion="gerber")'


def fill(workbook: Workbook) -> None:
    """Add the sheets."""
    page = SignedPage(
        workbook,
        "Shaft",
        "Fatigue and yield of a steel shaft at a notch",
        "One section of a solid round shaft is checked by the stress-life method, under axial "
        "load, bending and torsion that peak together.",
    )
    _inputs(page)
    _strength(page)
    _notch(page)
    _stresses(page)
    _results(page)
    add_sizing(workbook)
    page.heading("Diagrams")
    add_charts(page, workbook)
    page.assumptions(
        "The steel is wrought and ductile, in air, with no weld, fretting, plating or corrosion. "
        "Its endurance limit and S-N line are estimated from the ultimate strength, as in "
        "Shigley's "
        "chapter 6 (9th edition), and tests should confirm them for a critical part.",
        "Every cycle has the same loads. The notch factors apply to the mean stress too, and a "
        "compressive mean counts as a tensile one, both of which are on the safe side.",
        "The temperature and reliability factors lower the whole S-N line, and neither is taken "
        "above 1. For a hot shaft, type the yield strength at that temperature.",
        "The diameter needed keeps the proportions D/d and r/d, and any value that you typed. "
        "Deflection, critical speed and buckling are not checked.",
    )


def _inputs(page: SignedPage) -> None:
    page.heading("Geometry")
    page.input("diameter", "Diameter at the notch", "d", 40, "mm", ge=2.8, le=254)
    page.choice("notch", "Notch", _NOTCHES[0], _NOTCHES)
    page.input("major", "Larger diameter", "D", 48, "mm", gt=0)
    page.input("radius", "Notch radius", "r", 2, "mm", gt=0)
    page.heading("Loads and demands")
    page.choice("rotating", "The shaft turns under its bending load", "yes", ("yes", "no"))
    for name, (label, symbol, unit, amplitude, mean) in LOADS.items():
        hint = "A steady moment on a turning shaft" * (name == "bending")
        page.input(
            f"{name}_swing", f"{label}: amplitude", f"{symbol}a", amplitude, unit, hint, ge=0
        )
        page.input(
            f"{name}_steady",
            f"{label}: mean",
            f"{symbol}m",
            mean,
            unit,
            "Its size, with no sign",
            ge=0,
        )
    page.check(
        "loads_check",
        "There is a load that alternates",
        "axial_swing+bending_swing+torsion_swing>0",
    )
    page.input(
        "required_cycles",
        "Required life",
        "N",
        10_000_000,
        "cycles",
        "10⁶ or more is for ever",
        ge=1000,
    )
    page.input("required_factor", "Required factor in fatigue", "", 1.5, ge=1)
    page.input("required_yield", "Required factor against yield", "", 1.5, ge=1)
    page.choice("criterion", "Mean-stress criterion", "goodman", CRITERIA)
    page.section("Material")
    _materials.pick(
        page,
        "SAE 1045, Q&T, 225 HB",
        lambda row: row["family"] == "steel" and "304" not in row["name"],
    )
    _materials.strengths(page)
    page.choice("finish", "Surface finish", "machined", _FINISHES)
    page.input("temperature", "Temperature", "T", 20, "°C", ge=20, le=400)
    page.input("reliability", "Reliability", "R", 0.99, hint="0.99 for 99 %", ge=0.5, lt=1)


def _strength(page: SignedPage) -> None:
    page.section("Fatigue strength of the shaft")
    page.estimate(
        "specimen_limit",
        "Endurance limit of a specimen",
        "Se'",
        "Su/2, at most 700 MPa",
        "=ENDURANCE_LIMIT(ultimate)",
        "MPa",
        gt=0,
    )
    for name, label, symbol, equation, formula in (
        ("surface", "Surface", "ka", "From Su and the finish", "MARIN_SURFACE(ultimate,finish)"),
        ("size", "Size", "kb", "From d, or 0.37·d if it does not turn", size_formula("diameter")),
        ("heat", "Temperature", "kd", "From the table", "MIN(1,MARIN_TEMPERATURE(temperature))"),
        ("survival", "Reliability", "ke", "1 − 0.08·z", "MARIN_RELIABILITY(reliability)"),
    ):
        page.estimate(
            f"{name}_factor",
            f"{label} factor",
            symbol,
            equation,
            f"={formula}",
            "",
            "0.000",
            gt=0,
            le=1,
        )
    page.step(
        "endurance",
        "Endurance limit of the shaft",
        "Se",
        "ka·kb·kd·ke·Se'",
        "=surface_factor*size_factor*heat_factor*survival_factor*specimen_limit",
        "MPa",
    )
    page.estimate(
        "fraction",
        "Share of Su borne for 1,000 cycles",
        "f",
        "From Su",
        "=FATIGUE_FRACTION(ultimate)",
        "",
        "0.000",
        gt=0,
        le=1,
    )
    page.step(
        "strength_1000",
        "Strength at 1,000 cycles",
        "S1",
        "kd·ke·f·Su",
        "=heat_factor*survival_factor*fraction*ultimate",
        "MPa",
    )
    ends = "(strength_1000,1000,endurance,1000000)"
    page.step(
        "curve_b", "Exponent of S = a·N^b", "b", "log(Se/S1)/3", f"=BASQUIN_B{ends}", "", "0.0000"
    )
    page.step("curve_a", "Coefficient", "a", "S1/1000^b", f"=BASQUIN_A{ends}", "MPa")
    page.step(
        "strength",
        "Strength at the required life",
        "σN",
        "a·N^b, at least Se",
        "=BASQUIN_STRESS(required_cycles,curve_a,curve_b,endurance)",
        "MPa",
    )


def _notch(page: SignedPage) -> None:
    page.section("Notch factors")
    for load in LOADS:
        shape = f'(major,diameter,radius,"{load}")'
        fit = f'IF(notch="{_NOTCHES[0]}",KT_SHAFT_SHOULDER{shape},KT_SHAFT_GROOVE{shape})'
        kt = f'IF(OR(notch="{_NOTCHES[2]}",{load}_swing+{load}_steady=0),1,{fit})'
        page.estimate(
            f"{load}_kt",
            f"Stress concentration, {load}",
            "Kt",
            "Finite elements; 1 with no such load",
            f"={kt}",
            "",
            "0.00",
            ge=1,
        )
        page.estimate(
            f"{load}_q",
            f"Notch sensitivity, {load}",
            "q",
            "Neuber's, from r and Su",
            f"={sensitivity_formula(load, 'radius')}",
            "",
            "0.00",
            ge=0,
            le=1,
        )
        page.step(
            f"{load}_kf",
            f"Fatigue notch factor, {load}",
            "Kf",
            "1 + q·(Kt − 1)",
            f"=NOTCH_KF({load}_kt,{load}_q)",
            "",
            "0.00",
        )
    # Outside the range Kt is from Peterson's fit, which can be too low to pass a shaft on.
    estimated = ",".join(f"AND(ISBLANK(own_{load}_kt),{load}_kt>1)" for load in LOADS)
    covered = computed_kt.covers_formula("major", "diameter", "radius")
    page.check(
        "notch_check",
        f"The notch has {computed_kt.RANGE}. If not, type Kt",
        f"AND(COUNT(axial_kf,bending_kf,torsion_kf)=3,IF(OR({estimated}),{covered},TRUE))",
    )


def _nominal(load: str, part: str, diameter: str) -> str:
    if load == "axial":
        return f"4000*axial_{part}/(PI()*{diameter}^2)"
    return f"SHAFT_{'TAU' if load == 'torsion' else 'SIGMA'}(1000*{load}_{part},{diameter})"


def _stresses(page: SignedPage) -> None:
    page.heading("Stresses")
    equations = {"axial": "4·F/(π·d²)", "bending": "32·M/(π·d³)", "torsion": "16·T/(π·d³)"}
    for part, word, letter in (("swing", "amplitude", "a"), ("steady", "mean", "m")):
        for load, equation in equations.items():
            symbol = ("τ" if load == "torsion" else "σ") + letter
            page.step(
                f"{load}_{word}",
                f"Nominal {word}, {load}",
                symbol,
                equation,
                f"={_nominal(load, part, 'diameter')}",
                "MPa",
            )
    factors = "axial_kf,bending_kf,torsion_kf"
    amplitudes, means = (
        ",".join(f"{load}_{word}" for load in LOADS) for word in ("amplitude", "mean")
    )
    peaks = ",".join(f"{load}_amplitude+{load}_mean" for load in LOADS)
    page.step(
        "amplitude",
        "Amplitude at the notch",
        "σa'",
        "Von Mises of Kf·σa; axial over 0.85",
        f"=COMBINED_AMPLITUDE({amplitudes},{factors})",
        "MPa",
    )
    page.step(
        "mean",
        "Mean at the notch",
        "σm'",
        "Von Mises of Kf·σm",
        f"=COMBINED_MEAN({means},{factors})",
        "MPa",
    )
    page.step(
        "peak",
        "Peak at the notch",
        "σmax'",
        "Von Mises of Kf·(σa + σm)",
        f"=COMBINED_MEAN({peaks},{factors})",
        "MPa",
    )
    page.step(
        "limit",
        "Where the line meets the mean axis",
        "σL",
        "Su; Sy for Soderberg and ASME",
        f"=IF({_TO_ULTIMATE},ultimate,yield_strength)",
        "MPa",
    )


def _results(page: SignedPage) -> None:
    page.results()
    page.result(
        "fatigue_factor",
        "Safety factor in fatigue",
        "nf",
        "On the line, as all loads grow together",
        f"={fatigue_formula('amplitude', 'mean', 'strength')}",
    )
    page.result(
        "yield_factor",
        "Safety factor against first yield",
        "ny",
        "Sy/σmax'",
        "=STATIC_SF(peak,yield_strength)",
    )
    on_curve = "MEANSTRESS_LIFE(criterion,amplitude,mean,limit,curve_a,curve_b,endurance)"
    life = f"=IF(OR(mean>=limit,AND({_TO_ULTIMATE},amplitude+mean>limit)),0,{on_curve})"
    page.result(
        "life",
        "Life, with no factor on the loads",
        "N",
        "On the S-N line; ∞ below Se",
        life,
        "cycles",
        "#,##0",
    )
    page.note(
        '=IF(IFERROR(life<1000,FALSE),"Warning: the S-N line does not hold under 1,000 cycles.","")'
    )
    page.result(
        "diameter_needed",
        "Diameter needed for both factors",
        "d",
        "By trial, on the sheet Sizing; up to 254 mm",
        f"=ROUNDUP(INDEX(trial_diameters,{TRIALS}),1)",
        "mm",
        "0.0",
    )
    page.judge(
        Demand("Safety factor in fatigue", "fatigue_factor", "required_factor"),
        Demand("Safety factor against first yield", "yield_factor", "required_yield"),
    )
