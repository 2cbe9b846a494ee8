"""Quantities that several topics share: one name, symbol and domain for each."""

from typing import Annotated

from xlfatigue.spec import Array, History, Number, Option, Result, Tensor, Values

Amplitude = Annotated[Values, Number("σa", "Stress amplitude, half the range", unit="stress", ge=0)]
Mean = Annotated[Values, Number("σm", "Mean stress, tension positive", unit="stress")]
Ultimate = Annotated[Values, Number("Su", "Ultimate tensile strength", unit="stress", gt=0)]
YieldStrength = Annotated[Values, Number("Sy", "Yield strength", unit="stress", gt=0)]
CyclicYield = Annotated[Values, Number("Syc", "Cyclic yield strength", unit="stress", gt=0)]
FatigueStrength = Annotated[
    Values,
    Number("σN", "Fully reversed fatigue strength at the life wanted", unit="stress", gt=0),
]
Maximum = Annotated[Values, Number("σmax", "Highest stress of the cycle", unit="stress")]
Minimum = Annotated[Values, Number("σmin", "Lowest stress of the cycle", unit="stress")]
Cycles = Annotated[Values, Number("N", "Life", unit="cycles", gt=0, infinite=True)]
SafetyFactor = Annotated[Values, Number("n", "Safety factor required", gt=0)]
Kf = Annotated[Values, Number("Kf", "Fatigue notch factor", ge=1)]

CurveA = Annotated[Values, Number("a", "Coefficient of the curve S = a*N^b", unit="stress", gt=0)]
CurveB = Annotated[Values, Number("b", "Exponent of the curve S = a*N^b", gt=-1, lt=0)]
Endurance = Annotated[
    Values, Number("Se", "Endurance limit, or 0 for a curve with none", unit="stress", ge=0)
]

Modulus = Annotated[
    Values, Number("E", "Young's modulus, in the unit of the stresses", unit="stress", gt=0)
]
KPrime = Annotated[Values, Number("K'", "Cyclic strength coefficient", unit="stress", gt=0)]
NPrime = Annotated[Values, Number("n'", "Cyclic strain-hardening exponent", gt=0, lt=1)]
SigmaF = Annotated[
    Values, Number("σ'f", "Fatigue strength coefficient, for reversals", unit="stress", gt=0)
]
#: No metal has a ductility near this, but most have when it is typed in percent.
MOST_DUCTILE = 20
EpsilonF = Annotated[
    Values,
    Number(
        "ε'f", "Fatigue ductility coefficient, for reversals, as a ratio", gt=0, le=MOST_DUCTILE
    ),
]
StrainAmplitude = Annotated[
    Values, Number("εa", "Strain amplitude, half the range, as a ratio and not in percent", ge=0)
]
ElasticExponent = Annotated[Values, Number("b", "Fatigue strength exponent", gt=-1, lt=0)]
PlasticExponent = Annotated[Values, Number("c", "Fatigue ductility exponent", gt=-2, lt=0)]

Load = Annotated[
    str,
    Option(
        "load",
        "Kind of load",
        ("bending", "axial", "torsion"),
        {"tension": "axial", "torsional": "torsion"},
    ),
]

Sx = Annotated[
    Values,
    Tensor(
        "σx",
        "Normal stress along x, or alone a range of 6 columns or with a header row",
        unit="stress",
    ),
]
Sy = Annotated[Values, Number("σy", "Normal stress along y", unit="stress")]
Sz = Annotated[Values, Number("σz", "Normal stress along z", unit="stress")]
Txy = Annotated[Values, Number("τxy", "Shear stress xy", unit="stress")]
Tyz = Annotated[Values, Number("τyz", "Shear stress yz", unit="stress")]
Txz = Annotated[Values, Number("τxz", "Shear stress xz", unit="stress")]

StressHistory = Annotated[
    Array,
    History(
        "σ(t)",
        "Stresses, one instant a row, as sx; or sx, txy; or sx, sy, sz, txy, tyz, txz",
        unit="stress",
    ),
]

LIFE = Result("N", unit="cycles", infinite=True)
SAFETY_FACTOR = Result("n", infinite=True)
