"""``xlfatigue rainflow`` on the files that people have."""

import json
import random
from pathlib import Path

import numpy as np
import pytest

from tests.support.needs import sample
from tests.support.sheets import workbook
from xlfatigue.histories import Choices, formats, read_history, reading
from xlfatigue.xlsx.files import Refusal

SIGNAL = [-2.5, 1.25, -3.0, 1005.5, -1.0, 3.0, -4.0, 4.75, -2.0]
CLEAN = "Time (s),Load (kN)\n" + "".join(f"{i / 10},{x}\n" for i, x in enumerate(SIGNAL))
BODY = CLEAN.partition("\n")[2]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
ALONE = "".join(f"{x}\n" for x in SIGNAL)


def read(tmp_path, content, **choices):
    path = tmp_path / "history"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_history(path, Choices(**choices))


@pytest.mark.parametrize(
    ("file", "column", "unit", "samples", "count", "largest", "cubes"),
    [
        ("openfast_aoc_turbine.out", "RootMFlp3", "kN-m", 601, 98.5, 10.571, 643.9376503),
        ("moordyn_line_tension.out", "FAIRTEN2", "N", 4000, 10, 289600, 2.06506126e16),
        (
            "mts_blocks_decimal_comma.dat",
            "Channel 1 Force",
            "kgf",
            510,
            14.5,
            58.1364614,
            1754933.153,
        ),
        ("catman_strain_gauges.asc", "FTG1 CH=10", "µm/m", 4500, 996.5, 23.475, 6473.03519),
        ("fatigue_rig_load.csv", "Machine_Load", "", 5000, 84.5, 5.596873047, 9119.490561),
        ("labview_three_channels.lvm", "F", "g", 8192, 2487.5, 18.528461, 6262.871942),
    ],
)
def test_real_files(cli, file, column, unit, samples, count, largest, cubes):
    path = sample(f"histories/{file}")
    found = json.loads(cli("rainflow", path, "--column", column, "--json").out)
    ranges, _, counts = np.array(found["cycles"]).T
    assert (found["samples"], found["unit"], counts.sum()) == (samples, unit, count)
    assert (ranges.max(), counts @ ranges**3) == pytest.approx((largest, cubes), rel=1e-9)
    assert json.loads(cli("rainflow", path, "--column", 2, "--json").out)["samples"] == samples
    status, _, err = cli("rainflow", path)
    assert (status, "--column" in err, f'"{column}"' in err) == (2, True, True)


FORMS = {
    "clean": CLEAN,
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "code page": ("Prüfung\r\n" + GERMAN.replace("\n", "\r\n")).encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "sep": "sep=;\n" + GERMAN,
    "minus": CLEAN.replace("-", "−"),
    "thousands": GERMAN.replace("1005,5", "1.005,5"),
    "quoted": CLEAN.replace("1005.5", '"1,005.5"'),
    "quoted commas": "".join(
        '"' + line.replace(";", '","') + '"\n' for line in GERMAN.splitlines()
    ),
    "trailing": CLEAN.replace("\n", ",,\n"),
    "empty rows": CLEAN.replace("\n", "\n\n,\n"),
    "metadata": "Rig 4\nRate,100\n\nTime,Load\ns,kN\n" + BODY + "End of test\n",
    "blocks": "Block 1\n" + CLEAN.replace("0.4,", "\nBlock 2\nTime (s),Load (kN)\n0.4,"),
    "comments": "# rig 4\n" + CLEAN.replace("0.4,", "# paused\n0.4,"),
    "aligned": CLEAN.replace(",", "    "),
    "aligned commas": GERMAN.replace(";", " "),
    "clock": "Rate,100\nWhen,Load [kN]\n"
    + BODY.replace("\n0.", "\n10:00:0").replace("0.", "10:00:0", 1),
    "heading on two lines": CLEAN.replace("Load (kN)", '"Load\n(kN)"'),
    "ruled": CLEAN.replace("\n", "\n-----,-----\n", 1).replace(",", "  "),
    "wide digits": CLEAN.replace("-2.5", "-２.５"),
    "no headings": BODY,
    "one column": ALONE,
    "one column with commas": "Load\n" + ALONE.replace(".", ","),
    "workbook": workbook(
        {"Notes!A1": "Rig 4", "B2": "Time", "C2": "Load [kN]"}
        | {f"B{3 + i}": i / 10 for i in range(9)}
        | {f"C{3 + i}": str(x) if i % 2 else x for i, x in enumerate(SIGNAL)}
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_clean_signal(tmp_path, form):
    history = read(tmp_path, FORMS[form])
    assert history.samples.tolist() == SIGNAL
    assert history.unit == ("" if form.startswith(("no ", "one ")) else "kN")


@pytest.mark.parametrize(
    ("content", "said", "choices", "count"),
    [
        (CLEAN.replace("1005.5", ""), "line 5: .*--skip-missing", {"skip_missing": True}, 8),
        (CLEAN.replace("-2.5", "NaN"), "line 2: .*missing", {"first": 3}, 8),
        (CLEAN.replace("0.8,-2.0", "0.8"), "line 10: .*missing", {"last": 9}, 8),
        (ALONE.replace("1005.5", "sensor off"), "line 4: .*--skip", {"skip_missing": True}, 8),
        (ALONE.replace("-2.5", "#N/A"), "line 1: .*missing", {"skip_missing": True}, 8),
        (CLEAN.replace("0.0,", "about 0,"), "line 2: .*--rows", {"first": 3}, 8),
        ("Load\nabout " + ALONE, "line 2: .*--rows", {"first": 3}, 8),
        ("Time\n1\n2\n3\n", "only time", {"column": "1"}, 3),
        (ALONE + "nan\n", "line 10: .*missing", {"last": 9}, 9),
        (CLEAN + "Maximum,1005.5\n", "line 11: .*--rows", {"last": 10}, 9),
        (CLEAN + "Load (kN),Time (s)\n3,1\n", "line 11: .*--rows", {"last": 10}, 9),
        (CLEAN.replace("1005.5", "1,005.5"), "line 5: it has 3 fields", {"last": 4}, 3),
        ("t a b\n0 1 5\n1 2\n2 1 7\n3 2 1\n", "line 2: .*--column", {"column": "b", "first": 4}, 2),
        ("1,5\n2,7\n1,1\n", "line 1: .*--separator none", {"separator": ""}, 3),
        ("t;x\n0;1,234\n1;987\n2;2,100\n", "line 2: .*--decimal", {"decimal": "."}, 3),
        ("x\n1.5\n2.5\n3,5\n", "line 4: .*decimal mark", {"last": 3}, 2),
        (CLEAN.replace("0.3,", '0.3,"'), "line 5: .*quotation", {"last": 4}, 3),
        (workbook({"A1": 1, "A2": 3, "T!A1": 1, "T!A2": 2}), "--sheet", {"sheet": "t"}, 2),
        (workbook({"A1": 1, "A2": 3, "A3": "=A1", "A4": 2}), "row 3: .*missing", {"last": 2}, 2),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_doubt_stops_it_and_a_flag_settles_it(tmp_path, content, said, choices, count):
    with pytest.raises(Refusal, match=said):
        read(tmp_path, content)
    assert len(read(tmp_path, content, **choices).samples) == count


@pytest.mark.parametrize("odd", ["nan", "inf", "1_0", "", "1e999", "1,5", "--"])
def test_one_bad_sample_deep_in_a_long_file_is_found(tmp_path, odd):
    lines = [f"{i};{i % 7}.5\n" for i in range(60_000)]
    lines[54_320] = f"54320;{odd}\n"
    with pytest.raises(Refusal, match="line 54321"):
        read(tmp_path, "".join(lines))


def test_the_summary_says_what_was_used(cli):
    Path("a.csv").write_text(FORMS["blocks"])
    out = cli("rainflow", "a.csv").out
    for fact in ('2 "Load (kN)"', "lines 3 to 14", "1 empty, 2 repeated header", "1009.5 kN"):
        assert fact in out


def test_size_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_SAMPLES", 8)
    with pytest.raises(Refusal, match="over 8 samples"):
        read(tmp_path, CLEAN)
    monkeypatch.setattr(formats, "LARGEST_FILE", 8)
    with pytest.raises(Refusal, match="over the limit"):
        read(tmp_path, CLEAN)


def test_a_damaged_file_is_read_or_refused(tmp_path):
    rng, outcomes = random.Random(0), set()
    forms = [form if isinstance(form, bytes) else form.encode() for form in FORMS.values()]
    for _ in range(600):
        data = bytearray(rng.choice(forms))
        for _ in range(rng.randrange(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 5, 999])] = rng.choices(b'\0\n\r\t ,;".-e9#\xff', k=2)
        try:
            outcomes.add(bool(np.isfinite(read(tmp_path, bytes(data)).samples).all()))
        except Refusal:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
