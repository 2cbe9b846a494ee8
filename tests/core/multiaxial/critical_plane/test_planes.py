"""The critical-plane models, against closed forms and a slow search."""

import numpy as np
import pytest

import xlfatigue as xf
from tests.support.planes import local_maxima, matrices, normal, shear, stretches, turned

STEEL = (200_000, 1655, -0.12, 0.73, -0.6)
SHEAR_CURVE = (79_000, 505, -0.097, 0.413, -0.445)
TO_ENGINEERING = np.array([1, 1, 1, 2, 2, 2])
seeds = pytest.mark.parametrize("seed", range(6))


def history(seed, size=100):
    rng = np.random.default_rng(seed)
    return (rng.normal(size=(2 + seed, 6)) + rng.normal(size=6) * (seed % 3)) * size


@seeds
def test_findley_agrees_with_a_slow_search(seed):
    stresses, kappa = history(seed), [0.05, 0.3, 1][seed // 2]

    def findley(normals):
        return shear(stresses, normals) + kappa * stretches(stresses, normals).max(axis=1)

    expected = findley(local_maxima(findley)).max()
    assert xf.findley_eq(stresses, kappa) == pytest.approx(expected, rel=1e-5)
    assert xf.findley_eq(turned(stresses, seed), kappa) == pytest.approx(expected, rel=1e-5)
    phi, theta, tau_a, sigma_n = xf.critical_plane(stresses, kappa)
    reported = normal(*np.radians([phi, theta]))[None]
    assert shear(stresses, reported)[0] == pytest.approx(tau_a)
    assert stretches(stresses, reported).max() == pytest.approx(sigma_n)


@seeds
def test_the_shear_models_take_the_most_damaging_peak_of_a_slow_search(seed):
    tensors, stresses = history(seed, 0.002), history(seed)[::-1, ::-1]
    normals = local_maxima(lambda normals: shear(tensors, normals))
    radius, strains = shear(tensors, normals), tensors * TO_ENGINEERING
    on_plane = stretches(tensors, normals)

    mcdiarmid = (radius + 0.25 * on_plane.max(axis=1)).max()
    assert xf.mcdiarmid_eq(tensors, 200, 400) == pytest.approx(mcdiarmid, rel=1e-3)

    brown_miller = (2 * radius + 0.5 * np.ptp(on_plane, axis=1)).max() / (1.3 + 0.5 * 0.7)
    life = xf.brownmiller_life(strains, 0.5, 0.3, *STEEL)
    assert xf.strain_amplitude(life, *STEEL) == pytest.approx(brown_miller, rel=1e-3)

    fatemi = (2 * radius * (1 + 0.6 * stretches(stresses, normals).max(axis=1) / 900)).max()
    life = xf.fatemisocie_life(stresses, strains, 0.6, 900, *SHEAR_CURVE)
    assert xf.strain_amplitude(life, *SHEAR_CURVE) == pytest.approx(fatemi, rel=1e-3)

    assert xf.critical_plane(tensors).tau_a == pytest.approx(radius.max(), rel=1e-5)


@seeds
def test_swt_takes_the_most_damaging_peak_of_a_slow_search(seed):
    tensors, stresses = history(seed, 0.002), history(seed)[::-1, ::-1] + [900, 900, 900, 0, 0, 0]
    normals = local_maxima(lambda normals: np.ptp(stretches(tensors, normals), axis=1))
    amplitudes = np.ptp(stretches(tensors, normals), axis=1) / 2
    expected = xf.swt_life(stretches(stresses, normals).max(axis=1), amplitudes, *STEEL).min()
    found = xf.swt_plane_life(stresses, tensors * TO_ENGINEERING, *STEEL)
    assert found == pytest.approx(expected, rel=1e-3)


@seeds
def test_of_a_ridge_of_equal_planes_the_most_damaging_counts(seed):
    across = turned([[200, 300, 0, 0, 0, 0], [-200, 300, 0, 0, 0, 0]], seed)
    assert xf.mcdiarmid_eq(across, 200, 400) == pytest.approx(100 + (100 + 150) / 4, rel=1e-5)
    sigma, tau = xf.harmonic_history(200, 100, 90)
    circle = turned(np.outer(sigma, np.eye(6)[0]) + np.outer(tau, np.eye(6)[3]), seed)
    assert xf.mcdiarmid_eq(circle, 200, 400) == pytest.approx(100 + 200 / 4, rel=1e-3)
    biaxial = turned(np.outer([1, -1], [0.004, 0.004, -0.003, 0, 0, 0]), seed) * TO_ENGINEERING
    stresses = turned([[300, 500, 0, 0, 0, 0], [-300, -100, 0, 0, 0, 0]], seed)
    expected = xf.swt_life(500, 0.004, *STEEL)
    assert xf.swt_plane_life(stresses, biaxial, *STEEL) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("mean", "phi"), [([300, 0], 0), ([0, 300], 90)])
def test_of_two_equal_planes_the_open_one_counts(mean, phi):
    torsion = [[*mean, 0, sign * 100, 0, 0] for sign in (1, -1)]
    assert xf.critical_plane(torsion) == pytest.approx((phi, 90, 100, 300), abs=1e-4)


def test_a_long_history_gives_what_its_few_corners_give():
    corners = history(5)
    inside = np.random.default_rng(0).dirichlet(np.full(len(corners), 0.3), 4000) @ corners
    long = np.vstack([inside[:1234], corners, inside[1234:]])
    assert xf.findley_eq(long, 0.3) == pytest.approx(xf.findley_eq(corners, 0.3), rel=1e-5)
    assert xf.mcdiarmid_eq(long, 1, 2) == pytest.approx(xf.mcdiarmid_eq(corners, 1, 2), rel=1e-3)


@pytest.mark.parametrize("kappa", [0, 0.3])
def test_degenerate_histories(kappa):
    assert xf.findley_eq([[0, 0]], kappa) == 0
    assert xf.findley_eq([[30, 20]] * 3, kappa) == pytest.approx(kappa * 40)
    pressure = [[p, p, p, 0, 0, 0] for p in (0.1, 100.4, -7.3)]
    assert xf.findley_eq(pressure, kappa) == pytest.approx(kappa * 100.4, abs=1e-9)
    large_mean = [[1e8, 1e8, 1e8, sign * 0.01, 0, 0] for sign in (1, -1)]
    assert xf.critical_plane(large_mean, kappa).tau_a == pytest.approx(0.01 / np.hypot(1, kappa))


@seeds
def test_sampled_sinusoids_give_the_harmonic_life(seed):
    sigma_a, tau_a, sigma_m, phase = np.random.default_rng(seed).uniform(0, [300, 200, 300, 180])
    sampled = xf.harmonic_history(sigma_a, tau_a, phase, sigma_m)
    for model, of_history in (("findley", xf.findley_eq), ("prismatic", xf.prismatic_eq)):
        expected = xf.harmonic_eq(model, sigma_a, sigma_m, tau_a, phase, 0.4)
        assert of_history(sampled, 0.4) == pytest.approx(expected, rel=2e-4)


def test_lives_lie_on_their_curves():
    torsion = [[0, 250], [0, -250]]
    assert xf.findley_life(torsion, 0.75, 625, -0.1) == pytest.approx(2**10)
    assert xf.mcdiarmid_life(torsion, 200, 600, 500, -0.1) == pytest.approx(2**10)
    assert xf.prismatic_life(torsion, 1.5, 500, -0.1, endurance=250.5) == np.inf


@seeds
def test_a_pressure_that_alternates_about_a_mean_has_only_rounding_for_shear(seed):
    mean = history(seed, 10_000)[0]
    stresses = turned(mean + np.outer([100, -100], [1, 1, 1, 0, 0, 0]), seed)
    highest = np.linalg.eigvalsh(matrices(stresses)).max()
    assert xf.critical_plane(stresses, 0.6)[2:] == pytest.approx((0, highest), abs=1e-6)
