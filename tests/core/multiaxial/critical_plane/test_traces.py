"""A trace of load must not switch damage off, wherever planes tie or nearly tie."""

import numpy as np
import pytest

import xlfatigue as xf
from tests.support.planes import turned
from xlfatigue.core import FUNCTIONS

MODULUS = 200_000
STEEL = (MODULUS, 948, -0.092, 0.26, -0.445)
SHEAR_CURVE = (79_000, 505, -0.097, 0.413, -0.445)
X, Y, Z, XY, YZ, XZ = np.eye(6)


def reversing(amplitude):
    return np.outer([1, -1], amplitude)


def out_of_phase(sine, cosine, points=360):
    time = np.linspace(0, 2 * np.pi, points, endpoint=False)
    return np.outer(np.sin(time), sine) + np.outer(np.cos(time), cosine)


def elastic(stresses):
    lateral = 0.3 * np.outer(stresses[:, :3].sum(axis=1), X + Y + Z)
    return (1.3 * stresses * [1, 1, 1, 2, 2, 2] - lateral) / MODULUS


def mcdiarmid(stresses):
    """τa + σn,max/4."""
    return xf.mcdiarmid_eq(stresses, 200, 400)


def fatemi_socie(stresses):
    """τa·(1 + σn,max/600)."""
    life = xf.fatemisocie_life(stresses, elastic(stresses), 0.6, 360, *SHEAR_CURVE)
    return xf.strain_amplitude(life, *SHEAR_CURVE) * MODULUS / 2.6


def brown_miller(stresses):
    """E·(γa + Δεn/2)."""
    life = xf.brownmiller_life(elastic(stresses), 0.5, 0.3, *STEEL)
    return xf.strain_amplitude(life, *STEEL) * MODULUS * 1.65


def swt(stresses):
    """E·εn,a·σn,max."""
    life = xf.swt_plane_life(stresses, elastic(stresses), *STEEL)
    return xf.strain_amplitude(life, *STEEL) * MODULUS * 948 * (2 * life) ** -0.092


def test_torsion_with_a_trace_of_compression_keeps_its_life():
    strains = [[0] * 6, [-0.000005, 0.0000015, 0.0000015, 0.0039, 0, 0]]
    life = xf.swt_plane_life([[0, 0], [-1, 300]], strains, *STEEL)
    assert life == pytest.approx(3881240, rel=0.01)


CONE = reversing(300 * X + 0.3 * Y) + 300 * Y
RING = reversing(300 * X + 299.7 * Y) + 200 * Y
BLOCKS = np.vstack([reversing(300 * X), reversing(149.8 * XY)])
CIRCLE = out_of_phase(300 * X, 149.7 * XY)
JUMPS = {
    "two peaks of strain": (swt, reversing(200 * XY - 0.2 * X) + 150 * XY, 260 * 350),
    "two peaks of shear": (mcdiarmid, BLOCKS, 149.8 + 300 / 4),
    "a cone, by stress": (mcdiarmid, CONE, 149.85 + 300.15 / 4),
    "a cone, by strain": (fatemi_socie, CONE, 149.85 * (1 + 300.15 / 600)),
    "a ring of strain": (swt, RING, 209.7 * 499.7),
    "a ring of a smooth path": (mcdiarmid, CIRCLE, 149.7 + 300 / 4),
    "its normal strain": (brown_miller, CIRCLE, 2.6 * 149.7 + 300),
    "a turning strain": (swt, out_of_phase(200 * (X - Y), 199.8 * XY) + 150 * XY, 259.74 * 349.8),
    "every plane": (swt, reversing(300 * (X + Y + Z) + 0.1 * X) + 200 * Y, 119.97 * 500),
}


@pytest.mark.parametrize(("model", "stresses", "expected"), JUMPS.values(), ids=JUMPS)
def test_a_near_tie_gives_the_damage_of_its_worst_plane(model, stresses, expected):
    assert model(turned(stresses, 1)) == pytest.approx(expected, rel=1e-3)


def test_critical_plane_keeps_to_the_largest_shear():
    assert xf.critical_plane(CONE + reversing(3 * Y)).sigma_n_max == pytest.approx(150, rel=0.01)


HIDDEN_CONE = np.vstack([reversing(300 * X), reversing(220 * YZ)])
SYMMETRIC = {
    "torsion": (swt, reversing(200 * XY)),
    "axial": (fatemi_socie, reversing(300 * X)),
    "equibiaxial": (swt, reversing(300 * (X + Y))),
    "axial, then torsion": (brown_miller, np.vstack([reversing(300 * X), reversing(150 * XY)])),
    "a cone that another cycle partly hides": (mcdiarmid, HIDDEN_CONE),
}


@pytest.mark.parametrize(("model", "load"), SYMMETRIC.values(), ids=SYMMETRIC)
def test_a_trace_changes_the_damage_by_a_trace(model, load):
    rng = np.random.default_rng(3)
    load, trace = load + rng.normal(size=6) * 100, rng.uniform(-0.3, 0.3, load.shape)
    assert model(load + trace) == pytest.approx(model(load), rel=5e-3)


def test_a_steep_ridge_leaves_exactly_its_peak():
    stresses = reversing(300 * X + 18 * Y) + 300 * Y
    peak = xf.critical_plane(stresses)
    assert mcdiarmid(stresses) == peak.tau_a + peak.sigma_n_max / 4 == pytest.approx(150 + 150 / 4)


def test_a_tilted_ridge_counts_in_part_on_any_axes_and_its_evidence_rechecks():
    """At the cone's low side the tilt is 2·6/294, and the damage 147 + 303/4."""
    stresses = reversing(300 * X + 6 * Y) + 300 * Y
    expected = mcdiarmid(stresses)
    assert 187.5 + (0.06 - 12 / 294) / 0.04 * 35.25 < expected < 187.5 + 0.6 * 35.25
    assert mcdiarmid(turned(stresses, 2) * 1e6) == pytest.approx(expected * 1e6, rel=1e-3)
    evidence = FUNCTIONS["MCDIARMID_EQ"].plain.evidence(stresses, 200, 400)
    along, across = (
        stresses @ evidence[f"to_{way}"] - evidence[f"centre_{way}"] for way in ("along", "across")
    )
    rechecked = np.hypot(along, across).max() + (stresses @ evidence["to_normal"]).max() / 4
    assert rechecked == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("points", [360, 2000])
def test_sampling_makes_no_peak_of_a_saddle(points):
    """The plane normal to x would give 135 + 300/4, and two instants alone peak there."""
    found = mcdiarmid(out_of_phase(300 * X, 135 * XY, points))
    assert found == pytest.approx(150 + np.hypot(150, 135) / 4, rel=1e-3)
