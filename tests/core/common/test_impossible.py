"""Input that no metal has is an error, in the add-in and in the LAMBDAs alike."""

import pytest

from tests.support.portable import Recomputed, portable
from tests.support.sheets import value, workbook
from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.exports.portable.lambdas import is_portable

STRAINS = "{0.005,-0.002,-0.002,0,0,0;-0.005,0.002,0.002,0,0,0}"
TWISTED = "{0,0,0,0.004,0,0;0,0,0,-0.004,0,0}"
#: A call with # for one number, the last value that has an answer, and one just past it.
EDGES = [
    *(
        (call, *edge)
        for call in (
            "CYCLIC_STRAIN(300,#,1000,0.15)",
            "CYCLIC_STRESS(0.004,#,1000,0.15)",
            "INDEX(HYSTERESIS_LOOP(0.004,#,1000,0.15,3),1,1)",
            "NEUBER_STRESS(300,2,#,1000,0.15)",
            "NEUBER_STRAIN(300,2,#,1000,0.15)",
            "GLINKA_STRESS(300,2,#,1000,0.15)",
            "STRAIN_AMPLITUDE(1E4,#,1000,-0.12,0.7,-0.6)",
            "STRAIN_LIFE(0.004,#,1000,-0.12,0.7,-0.6)",
            "SWT_LIFE(500,0.004,#,1000,-0.12,0.7,-0.6)",
            "TRANSITION_LIFE(#,1000,-0.12,0.7,-0.6)",
            "UNIVERSAL_AMPLITUDE(1E4,#,1000,0.8)",
            "UNIVERSAL_LIFE(0.004,#,1000,0.8)",
            f"BROWNMILLER_LIFE({STRAINS},0.3,0.4,#,1000,-0.12,0.7,-0.6)",
            f"SWT_PLANE_LIFE({{500;-500}},{STRAINS},#,1000,-0.12,0.7,-0.6)",
            f"FATEMISOCIE_LIFE({{500;-500}},{STRAINS},0.6,1000,#,1000,-0.12,0.7,-0.6)",
        )
        for edge in ((1000, 999), (1e8, 1.001e8))
    ),
    ("STRAIN_LIFE(0.004,2E5,1000,-0.12,#,-0.6)", 20, 20.1),
    ("UNIVERSAL_LIFE(0.004,2E5,1000,#)", 20, 20.1),
    (f"FATEMISOCIE_LIFE({{500;-500}},{STRAINS},0.6,380,8E4,500,-0.12,#,-0.6)", 20, 20.1),
    *(
        (f"{line}_SF(100,150,200,#)", 2e5, 2.001e5)
        for line in ("GOODMAN", "SODERBERG", "MORROW", "GERBER", "ASME", "DOLAN")
    ),
    ("HAIGH_SF(100,150,200,#,400)", 2e5, 2.001e5),
    ("PETERSON_SF(100,150,200,#,400)", 2e5, 2.001e5),
    ("FUCHS_SF(100,150,200,#,400,400,70)", 2e5, 2.001e5),
    ("FUCHS_SF(100,150,200,600,#,400,70)", 2e5, 2.001e5),
    ("FUCHS_SF(100,150,200,600,400,#,70)", 2e5, 2.001e5),
    ('MEANSTRESS_AMPLITUDE("goodman",150,200,#)', 2e5, 2.001e5),
    ('MEANSTRESS_MEAN("asme",100,200,#)', 2e5, 2.001e5),
    ("FATIGUE_FRACTION(700,#)", 0.71, 0.69),
    ("MCDIARMID_EQ({100;-100},200,#)", 2e5, 2.001e5),
    # The curve 8000·N^(-1/3) bears 800 for 1,000 cycles.
    ('MEANSTRESS_LIFE("goodman",300,100,#,8000,-1/3)', 7.99e5, 8.01e5),
    ('HISTORY_DAMAGE({300;-100},8000,-1/3,0,"goodman",#)', 7.99e5, 8.01e5),
    *(
        (call, 800, 801)
        for call in (
            "BASQUIN_LIFE(700,8000,-1/3,#)",
            "BASQUIN_STRESS(1E5,8000,-1/3,#)",
            'MEANSTRESS_LIFE("goodman",300,100,1200,8000,-1/3,#)',
            "SPECTRUM_DAMAGE({700;300},{1;1},8000,-1/3,#)",
            "HISTORY_DAMAGE({700;-700},8000,-1/3,#)",
            "PRISMATIC_LIFE({700;-700},1,8000,-1/3,#)",
            "FINDLEY_LIFE({700;-700},0.3,8000,-1/3,#)",
            "MCDIARMID_LIFE({700;-700},300,900,8000,-1/3,#)",
            'HARMONIC_LIFE("findley",700,0,0,0,0.3,8000,-1/3,#)',
        )
    ),
    # A tensile peak at the ultimate strength, and past it.
    ("GERBER_SF(#,500,450,600)", 100, 101),
    ("PETERSON_SF(#,400,550,600,600)", 200, 201),
    ('DOLAN_SF(#,-300,550,600,"extend")', 900, 901),
    ("FUCHS_SF(#,500,300,600,590,800,200)", 100, 101),
    *(
        (f'MEANSTRESS_LIFE("{line}",#,1100,1200,2090,-0.122)', 100, 101)
        for line in ("goodman", "gerber", "dolan", "morrow")
    ),
    ('HISTORY_DAMAGE({#;1000},2090,-0.122,0,"gerber",1200)', 1200, 1201),
    ("MCDIARMID_LIFE({#;600},196,680,598,-0.078)", 680, 681),
    # Compression that takes all of the shear.
    ("CROSSLAND_SF({#,#,#,50,0,0;#,#,#,-50,0,0},300,200)", -186, -187),
    ("PRISMATIC_SF({#,#,#,50,0,0;#,#,#,-50,0,0},300,200)", -186, -187),
    ("DANGVAN_SF({#,#,#,50,0,0;#,#,#,-50,0,0},300,200)", -99, -101),
    ("SINES_SF({#,50;#,-50},200,0.5)", -299, -301),
    ("FINDLEY_LIFE({#,#,#,40,0,0;#,#,#,-40,0,0},0.75,656,-0.078)", -66, -67),
    ("MCDIARMID_LIFE({#,#,#,50,0,0;#,#,#,-50,0,0},200,800,598,-0.078)", -399, -401),
    (
        f"FATEMISOCIE_LIFE({{#,#,#,0,0,0;#,#,#,0,0,0}},{TWISTED},1,380,8E4,500,-0.1,0.4,-0.5)",
        -379,
        -381,
    ),
    (
        f"SWT_PLANE_LIFE({{#,#,#,300,0,0;#,#,#,-300,0,0}},{TWISTED},2E5,950,-0.09,0.3,-0.5)",
        -299,
        -301,
    ),
]


def at(call, number):
    return "=" + call.replace("#", f"{number:G}")


@pytest.mark.parametrize(("call", "last", "past"), EDGES)
def test_the_answer_ends_where_no_metal_is(call, last, past):
    assert isinstance(as_grid(value(at(call, last)))[0][0], float)
    assert value(at(call, past)) == CellError("#NUM!")


def test_the_lambdas_end_there_too():
    edges = [e for e in EDGES if is_portable(FUNCTIONS[e[0].removeprefix("INDEX(").split("(")[0]])]
    texts = [at(call, number) for call, *numbers in edges for number in numbers]
    sheet = Recomputed(portable(workbook({f"A{n}": text for n, text in enumerate(texts, 1)}))[1])
    refused = [text for n, text in enumerate(texts, 1) if sheet.at(n, 1) == CellError("#NUM!")]
    assert refused == texts[1::2]


@pytest.mark.parametrize(
    "call",
    [
        "CROSSLAND_SF({300,-300},313.9,196.2)",
        "PRISMATIC_SF({300,-300},313.9,196.2)",
        "DANGVAN_SF({300,-300},313.9,196.2)",
        "SINES_SF(300,196.2,0.5)",
        "PRISMATIC_LIFE({300,-300},1,600,-0.08)",
        "FINDLEY_LIFE({300,-300},0.3,600,-0.08)",
        "MCDIARMID_LIFE({300,-300},196,680,600,-0.08)",
        "BROWNMILLER_LIFE({0.004,-0.004},0.3,0.4,2E5,1000,-0.12,0.7,-0.6)",
        "SWT_PLANE_LIFE({300,-300},{0.004,-0.004},2E5,1000,-0.12,0.7,-0.6)",
        "FATEMISOCIE_LIFE({300,-300},{0.004,-0.004},0.6,380,8E4,500,-0.12,0.7,-0.6)",
    ],
)
def test_one_instant_is_no_cycle(call):
    assert value(f"={call}") == CellError("#VALUE!")


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("GERBER_SF(200,550,300,600)", 0.7641),  # A factor under 1 says that the part fails.
        ('MEANSTRESS_LIFE("goodman",300,-1000,1200,3000,-0.1)', 1e10),
        ('MEANSTRESS_LIFE("soderberg",150,300,400,6000,-0.1)', 1e10),
        ("CROSSLAND_SF({-300;-300},313.9,196.2)", 1e99),  # Nothing alternates.
        (f"SWT_PLANE_LIFE({{-100;-900}},{STRAINS},2E5,1000,-0.12,0.7,-0.6)", 1e99),  # as SWT_LIFE
    ],
)
def test_what_is_only_doubtful_keeps_its_number(call, expected):
    assert value(f"={call}") == pytest.approx(expected, rel=1e-4)
