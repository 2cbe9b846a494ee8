"""Lines that numpy reads at once give just what they give row by row, whatever is wrong in them."""

import csv
import dataclasses
import random

import pytest

from xlfatigue.histories import Choices, read_history, rows, text_file
from xlfatigue.histories.lines import Lines
from xlfatigue.xlsx.files import Refusal

pytestmark = pytest.mark.filterwarnings("ignore::xlfatigue.FatigueWarning")

#: The separator, and what each column holds.
LAYOUTS = [
    ("", "load"),
    *((separator, "time load") for separator in (",", ", ", ";", "\t", "|", " ", " \t ")),
    *((separator, "time other load other") for separator in (",", ";", " ")),
    (",", "load time"),
    (",", "time load empty"),
    (",", "other time load"),
    (",", "stamp load"),
    (";", "stamp other load empty"),
]
HEADINGS = {"time": "Time", "load": "Load", "other": "Other", "stamp": "Date", "empty": ""}
FORMATS = ["{:.2f}", "{:.3f}", "{!r}", "{:+.6E}", "{:.0f}", "{:9.1f}"]
FIELDS = [
    *("", " ", "nan", "NaN", "inf", "-", ".", "e", "E5", "1e", "1e999", "1e99", "-1e-999", "+.5"),
    *("1.2.3", "--1", "1-2", "1 2", "1 234", "1,5", "1.5", "1,234", "1.234", "1_0", "0x1A", "1D+2"),
    *(
        "−3",
        "٣",
        "°",
        "3\t",
        "\xa03",
        "3\x0c",
        "3\x1f",
        "3\0",
        "\ufeff3",
        "3\x1a",
        "3 #",
        "T",
        "5:",
    ),
    *('"3"', '"3', '3"', '"a\nb"', '"a\n\n\nb"', "'3", "Overload", "0", "-0", "5.", "0" * 300),
    *("2020-01-01 00:00:00", "3\r4", "1" * 1200),
]


def history_file(seed, faults=3):
    """The bytes of a file with up to so many ``faults``, and the choices to read it with."""
    rng = random.Random(seed)
    separator, layout = LAYOUTS[seed % len(LAYOUTS)]
    columns, form = layout.split(), rng.choice(FORMATS)
    mark = "." if "," in separator else rng.choice(".,")

    def field(kind, row):
        if kind == "stamp":
            return f"2024-03-01T10:{row // 60:02}:{row % 60:02}"
        number = f"{row / 4}" if kind == "time" else form.format(rng.gauss(0, 50))
        return number.replace(".", mark) * (kind != "empty")

    table = [[field(kind, row) for kind in columns] for row in range(rng.randint(60, 90))]
    header = [HEADINGS[kind] for kind in columns]
    for _ in range(rng.randint(0, faults)):
        _spoil(rng, table, header)
    end = rng.choice(["\n", "\r\n", "\r"])
    text = end.join(map(separator.join, [header, *table])) + end * rng.randint(0, 2)
    data = text.encode(rng.choice(["utf-8"] * 3 + ["utf-8-sig", "utf-16", "cp1252"]), "replace")
    odd = {"first": rng.randint(2, 30), "last": rng.randint(31, 90), "skip_missing": True}
    odd |= {"decimal": rng.choice(".,"), "separator": rng.choice(["", " ", ","])}
    chosen = {name: value for name, value in odd.items() if faults and rng.random() < 0.12}
    return data, Choices(str(columns.index("load") + 1), **chosen)


def _spoil(rng, table, header):
    at = rng.randrange(len(table) - 1)
    row, below = table[at : at + 2]
    if rng.random() < 0.6 and row:
        row[rng.randrange(len(row))] = rng.choice(FIELDS)
        return
    table[at : at + 2] = rng.choice(
        [
            [below, row],
            [row, [*rng.choice(table)]],
            [row[:-1], below],
            [[*row, "7"], below],
            [row[:-1], [*below, "7"]],
            [[*row[:-1], "7"], below],
            [row + below],
            [row, *[[]] * rng.choice([1, 30]), below],
            [row, [*header], below],
            [row, [*header], ["-"] * len(row), below],
            [row, ["# paused"], below],
            [row, ["End"] * len(row), below],
            [row, ["E", *below[1:]]],
        ]
    )


def outcome(path, choices):
    """All that reading gives or says, with the samples bit for bit."""
    shares = []
    try:
        history = read_history(path, choices, shares.append)
    except (Refusal, csv.Error) as refusal:  # The second comes only of the lowered limit.
        return str(refusal), shares
    return dataclasses.replace(history, samples=history.samples.tobytes()), shares


@pytest.fixture(autouse=True)
def small_scale(monkeypatch):
    """A short file then has many chunks and blocks, and can hold a line that is too long."""
    monkeypatch.setattr(rows, "_FIELDS_AT_ONCE", 16)
    monkeypatch.setattr(rows, "HEAD_LINES", 8)
    monkeypatch.setattr(text_file, "HEAD_LINES", 8)
    monkeypatch.setattr(text_file, "_LONGEST_LINE", 500)
    limit = csv.field_size_limit(250)
    yield
    csv.field_size_limit(limit)


def row_by_row(path, choices):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Lines, "peek", lambda *_: "")
        return outcome(path, choices)


def test_both_ways_of_reading_agree(file):
    refused = 0
    for seed in range(300):
        data, choices = history_file(seed)
        file.write_bytes(data)
        expected = row_by_row(file, choices)
        assert outcome(file, choices) == expected, seed
        refused += isinstance(expected[0], str)
    assert 75 < refused < 225


@pytest.mark.filterwarnings("error::UserWarning", "ignore::xlfatigue.FatigueWarning")
@pytest.mark.parametrize(
    ("heading", "above", "below", "choices"),
    [
        ("Time,Load", "1,2.5,", "1,2,5", Choices()),
        ("Time Load", "1 2.5", "1 2 500", Choices()),
        ("Load", "2.5", "", Choices()),
        ("Time Load", "1 2.5", " ", Choices()),
        ("Load", "2", "2,5", Choices(separator=",", decimal=",")),
    ],
)
def test_they_agree_where_all_the_later_lines_differ(file, heading, above, below, choices):
    for count in range(30, 48):  # so that the change falls on the start of a chunk too
        file.write_text("\n".join([heading, *[above] * count, *[below] * 40, above]))
        assert outcome(file, choices) == row_by_row(file, choices)


@pytest.mark.parametrize("seed", range(len(LAYOUTS)))
def test_most_of_a_clean_file_is_never_split_into_rows(file, monkeypatch, seed):
    counts, skip = [], Lines.skip
    monkeypatch.setattr(Lines, "skip", lambda *given: (counts.append(given[2]), skip(*given)))
    data, choices = history_file(seed, faults=0)
    file.write_bytes(data)
    samples = read_history(file, choices).samples
    assert sum(counts) > 0.4 * len(samples)


def test_a_fault_below_lines_that_numpy_read_has_its_own_line_number(file):
    lines = ["Time,Load", *(f"{n},{n % 7}.5" for n in range(2, 200))]
    for fault, said in [("150,", "line 150: a sample is missing"), ('150,"1', "line 150: a quot")]:
        file.write_text("\n".join([*lines[:149], fault, *lines[150:160]]))
        assert said in outcome(file, Choices())[0]
    file.write_text("\n".join([*lines[:149], "3,1.5", *lines[150:]]))
    assert "time goes back at line 150," in read_history(file).warnings[0]
