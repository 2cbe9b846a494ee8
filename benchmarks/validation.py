"""``python -m benchmarks.validation``: how near each life model comes to the thesis' tests."""

import functools
from collections.abc import Iterator, Sequence

import xlfatigue as xf
from xlfatigue.core.multiaxial.published_tests import MEASURED_BY, Specimen, specimens

MODELS = ("prismatic", "findley")


def _load(test: Specimen) -> tuple[float, float, float, float]:
    return test.sigma_a, test.sigma_m, test.tau_a, test.phase


@functools.cache
def calibration(material: str, model: str) -> tuple[float, ...]:
    """κ, a, b and the error, from the material's calibration tests alone."""
    tests = specimens(material, "calibration")
    return xf.harmonic_fit(model, *zip(*map(_load, tests), strict=True), [t.cycles for t in tests])


def lives(model: str, tests: Sequence[Specimen]) -> list[float]:
    """The life that the calibrated model predicts for each test."""
    return [xf.harmonic_life(model, *_load(t), *calibration(t.material, model)[:3]) for t in tests]


def table() -> Iterator[str]:
    """The lines of the table in docs/validation.md."""
    yield "| Material | Model | κ | a | b | Tests | Within 2 | Within 3 | Over 3 times too long |"
    yield "|---" * 9 + "|"
    for material in (*MEASURED_BY, None):
        tests = specimens(material, "validation")
        for model in MODELS:
            predicted, measured = lives(model, tests), [test.cycles for test in tests]
            fit = "| | "
            if material:
                fit = "{:.3f} | {:,.0f} | {:.4f} ".format(*calibration(material, model))
            shares = [f"{xf.within_factor(predicted, measured, f):.0%}" for f in (2, 3)]
            unsafe = sum(p > 3 * m for p, m in zip(predicted, measured, strict=True))
            counts = " | ".join(map(str, [len(tests), *shares, unsafe]))
            yield f"| {material or 'All'} | {model} | {fit}| {counts} |"


if __name__ == "__main__":
    print("\n".join(table()))
