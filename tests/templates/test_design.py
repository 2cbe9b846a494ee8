"""The design workbooks, against the same work done in Python, and their verdicts on bad input."""

import io
import math

import numpy as np
import openpyxl
import pytest

import xlfatigue as xf
from tests.support.design_sheets import DESIGNS, Worked, pasted, with_less_room, worked
from tests.support.sheets import named
from tests.support.templates import template
from xlfatigue.templates.layout.signed import ACCEPT


@pytest.mark.parametrize("name", DESIGNS)
def test_the_example_passes_and_fails_a_higher_demand(name):
    assert named(template(name))["verdict"] == "PASS"
    assert worked(name, required_factor=1000.0)["verdict"] == "FAIL"


@pytest.mark.thorough
@pytest.mark.parametrize("name", DESIGNS)
def test_a_missing_or_bad_input_never_passes(name):
    book = openpyxl.load_workbook(io.BytesIO(template(name)))
    sheet = book.worksheets[0]
    accepting = f'"{ACCEPT}"'
    rules = sheet.data_validations.dataValidation
    cells = [str(rule.sqref).split(":")[0] for rule in rules if rule.formula1 != accepting]
    assert len(cells) >= 5
    assert Worked(with_less_room(name), {})["verdict"] == "PASS"
    for number, cell in enumerate(cells):
        bad = "text" if sheet[cell].value is None or number % 3 == 2 else None
        found = Worked(with_less_room(name), {f"{sheet.title}!{cell}": bad})
        assert found["verdict"] == "CHECK INPUTS", cell
        if found["inputs_unsound"]:
            assert found["verdict_reason"].startswith(f"Row {sheet[cell].row},"), cell


def test_the_shaft_by_hand():
    found, d = named(template("shaft-design")), 40
    endurance = 362 * 4.51 * 724**-0.265 * (d / 7.62) ** -0.107 * 0.8139
    bending, torsion = (
        1 + xf.notch_q(2, 724, load) * (xf.kt_shaft_shoulder(48, d, 2, load) - 1)
        for load in ("bending", "torsion")
    )
    amplitude = bending * 32 * 320e3 / (math.pi * d**3)
    mean = 3**0.5 * torsion * 16 * 450e3 / (math.pi * d**3)
    assert found["fatigue_factor"] == pytest.approx(1 / (amplitude / endurance + mean / 724), 1e-4)
    assert found["yield_factor"] == pytest.approx(634 / math.hypot(amplitude, mean))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"criterion": "gerber", "axial_swing": 300.0, "required_cycles": 2e4, "rotating": "no"},
        {"criterion": "asme", "notch": "U groove", "torsion_steady": 5000.0, "own_bending_q": 1.0},
    ],
)
def test_the_diameter_needed_just_passes(changes):
    needed = worked("shaft-design", **changes)["diameter_needed"]
    for size, verdict in ((needed, "PASS"), (needed - 0.11, "FAIL")):
        geometry = {"diameter": size, "major": 1.2 * size, "radius": size / 20}
        assert worked("shaft-design", **changes, **geometry)["verdict"] == verdict


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"radius": 0.8, "bending_swing": 200.0}, "PASS"),
        ({"major": 39.0}, "CHECK INPUTS"),
        ({"notch": "keyseat"}, "CHECK INPUTS"),
        ({"notch": "cross hole"}, "CHECK INPUTS"),
        ({"notch": "retaining-ring groove"}, "CHECK INPUTS"),
        ({"bore": 36.0, "bending_swing": 50.0, "torsion_steady": 0.0}, "CHECK INPUTS"),
        ({"major": 40.2, "radius": 0.1}, "CHECK INPUTS"),
        ({"major": 40.2, "radius": 0.1, "own_bending_kt": 2.0}, "CHECK INPUTS"),
        ({"major": 40.2, "radius": 0.1, "own_bending_kt": 2.0, "own_torsion_kt": 1.5}, "PASS"),
        ({"major": 40.2, "notch": "none, or Kt typed below"}, "PASS"),
    ],
)
def test_the_shaft_passes_only_on_a_kt_that_is_computed_or_typed(changes, verdict):
    assert worked("shaft-design", **changes)["verdict"] == verdict


@pytest.mark.parametrize(
    ("notch", "sizes", "kt", "radius"),
    [
        ("keyseat", {"radius": 0.8}, lambda load: xf.kt_shaft_keyseat(40, 0.8, load, 16), 0.8),
        ("cross hole", {"hole": 6}, lambda load: xf.kt_shaft_hole(40, 6, load, 16), 3),
        (
            "retaining-ring groove",
            {"major": 42.5, "radius": 0.15, "groove_width": 1.85},
            lambda load: xf.kt_shaft_ring_groove(42.5, 40, 0.15, 1.85, load, 16),
            0.25,
        ),
        ("U groove", {}, lambda load: xf.kt_shaft_groove(48, 40, 2, load, "computed", 16), 2),
    ],
)
def test_each_notch_of_a_hollow_shaft(notch, sizes, kt, radius):
    found = worked("shaft-design", notch=notch, bore=16, **sizes)
    bending, torsion = (
        1 + xf.notch_q(radius, 724, load) * (kt(load) - 1) for load in ("bending", "torsion")
    )
    modulus = math.pi * (40**4 - 16**4) / (32 * 40)
    assert found["amplitude"] == pytest.approx(bending * 320e3 / modulus)
    assert found["mean"] == pytest.approx(3**0.5 * torsion * 450e3 / (2 * modulus))
    assert found["verdict"] == "FAIL"
    scale = found["diameter_needed"] / 40
    lengths = {"diameter": 40, "bore": 16, "major": 48, "radius": 2} | sizes
    larger = worked("shaft-design", notch=notch, **{k: scale * v for k, v in lengths.items()})
    assert (larger["verdict"], larger["fatigue_factor"] < 1.515) == ("PASS", True)


@pytest.mark.parametrize("criterion", ["goodman", "gerber"])
def test_a_shaft_whose_peak_breaks_it_has_no_life(criterion):
    found = worked("shaft-design", criterion=criterion, torsion_steady=3500.0, bending_swing=100.0)
    assert found["mean"] < 724 < found["mean"] + found["amplitude"]
    assert (found["life"], found["verdict"]) == (0, "FAIL")


@pytest.mark.parametrize(("highest", "lowest"), [(750.0, 50.0), (100.0, -600.0)])
def test_the_notch_meets_neubers_rule_at_both_ends(highest, lowest):
    found = worked("notch-strain-life", nominal_max=highest, nominal_min=lowest)
    first = max(highest, lowest, key=abs)
    assert found["first_stress"] * found["first_strain"] == pytest.approx(
        (2.8 * first) ** 2 / 207e3
    )
    swing = (2.8 * (highest - lowest) / 2) ** 2 / 207e3
    assert found["local_amplitude"] * found["local_strain"] == pytest.approx(swing)
    assert abs(found["first_stress"] - found["local_mean"]) == pytest.approx(
        found["local_amplitude"]
    )
    strain = xf.strain_amplitude(
        found["morrow_life"], 207e3, 1758, -0.0977, 2.12, -0.774, found["local_mean"]
    )
    assert strain == pytest.approx(found["local_strain"])
    assert found["local_mean"] * first > 0


@pytest.mark.parametrize("size", [5, pytest.param(1500, marks=pytest.mark.thorough)])
def test_a_pasted_history_of_another_length(size):
    signal = np.random.default_rng(size).normal(0, 40, size)
    settings = pasted("load-history", "samples", signal[:, None])
    found = worked("load-history", **settings)
    curve = found["curve_a"], found["exponent_b"]
    assert found["damage"] == pytest.approx(
        xf.history_damage(1.8 * (signal + 60), *curve, 0, "goodman", 724)
    )
    ranges = 1.8 * xf.rainflow(signal, "repeat").range
    weld = worked("load-history", curve_kind="Eurocode 3, direct stress", **settings)
    assert weld["damage"] == pytest.approx(np.sum(1 / xf.ec3_life(ranges, 80, 1.35)))
    assert sum(found["bin_cycles"]) == len(ranges)


def test_pasted_tests_of_another_length():
    stress = np.linspace(250, 400, 40)
    cycles = (stress / 1500) ** -9 * 10 ** np.random.default_rng(0).normal(0, 0.1, 40)
    stopped, cycles = cycles > 6e6, np.minimum(cycles, 6e6)
    found = worked(
        "sn-fit", **pasted("sn-fit", "tests", np.column_stack([stress, cycles, stopped]))
    )
    assert (found["mean_a"], found["mean_b"]) == pytest.approx(
        xf.basquin_fit(stress, cycles, stopped)[:2]
    )
    design = xf.basquin_design(stress[~stopped], cycles[~stopped], 0.95, 0.9)
    assert (found["design_a"], found["design_b"]) == pytest.approx(design)


@pytest.mark.parametrize("load", [[314, 0, 0, 0, 0, 0], [0, 0, 0, 0, 196, 0]])
def test_each_two_constant_model_is_met_at_both_fatigue_limits(load):
    found = worked(
        "multiaxial-check", **pasted("multiaxial-check", "stresses", np.outer([1, -1], load))
    )
    for model in ("prismatic", "crossland", "dangvan", "findley"):
        assert found[f"{model}_factor"] == pytest.approx(1)
    assert (found["prismatic_stress"], found["verdict"]) == (pytest.approx(196), "FAIL")


@pytest.mark.parametrize(
    ("name", "table", "rows"),
    [
        ("load-history", "samples", [[1], [None], [-1], [2]]),
        ("load-history", "samples", []),
        ("multiaxial-check", "stresses", [[1] * 6, [-1] * 5 + [None]]),
        ("sn-fit", "tests", []),
    ],
)
def test_a_table_with_a_gap_never_passes(name, table, rows):
    assert worked(name, **pasted(name, table, rows))["verdict"] == "CHECK INPUTS"
