"""The add-in and the plain page in Chromium, with Microsoft's runtime and a stand-in for Excel.

Python takes seconds to start there, so the tests share two pages.
"""

import json

import pytest

from tests.support import sheets
from tests.support.cases import CASES
from tests.support.web import browser
from tests.support.web.browser import Pane, Tab, template
from tests.support.web.workbook import Range, Workbook
from xlfatigue.cells import CellError
from xlfatigue.core import FUNCTIONS
from xlfatigue.core.common.finding import search
from xlfatigue.hosts.web import site
from xlfatigue.hosts.web.spelling import bound_copy
from xlfatigue.xlsx.package import Package

pytestmark = pytest.mark.thorough

MARKUP = "<img src=x onerror=window.injected=1>"
VALUE, NUM, NAME = map(CellError, ("#VALUE!", "#NUM!", "#NAME?"))


@pytest.fixture(scope="module")
def files():
    return browser.built_site()


@pytest.fixture(scope="module")
def url(files):
    with browser.served(files) as address:
        yield address


@pytest.fixture(scope="module")
def chromium():
    with browser.chromium() as running:
        yield running


@pytest.fixture(scope="module")
def pane(chromium, url):
    return Pane(chromium, url)


@pytest.fixture(scope="module")
def plain(chromium, url):
    tab = Tab(chromium)
    tab.page.goto(url)
    return tab


def bound(data):
    return bound_copy(Package(data, "book.xlsx"))


def test_a_call_that_comes_while_python_starts_is_answered(pane):
    assert pane.page.is_visible("#progress")
    book = pane.open(sheets.workbook({}))
    pane.enter({"A1": "=GOODMAN_SF(100,150,200,600)"})
    assert book.range("A1").cells == [[pytest.approx(4 / 3)]]
    assert pane.started() == "Ready"
    assert not pane.page.is_visible("#progress")


@pytest.mark.parametrize("blank", [None, 0.0], ids=["blanks as null", "blanks as 0"])
def test_every_reference_case(pane, blank):
    data = sheets.workbook({f"A{case.line}": case.formula for case in CASES})
    book = pane.open(bound(data), blank)
    pane.enter({})
    assert book.calculation.count >= len(CASES)
    for case in CASES:
        case.check(book.range(f"A{case.line}").cells[0][0])


@pytest.mark.parametrize("blank", [None, 0.0, ""], ids=repr)
def test_blanks_spills_and_errors(pane, blank):
    cells = {"A2": 0, "A3": 150, "A4": "=1/0", "A5": True, "A6": "=#REF!"}
    book = pane.open(sheets.workbook(cells | {"B1": 90, "B2": 60}), blank)
    pane.enter(
        {
            "E1": "=GOODMAN_SF(100,A1:A6,200,600)",
            "F1": "=EQUIVALENT_RANGE(B1:B4,3,1)",
            "F2": '=IF(GOODMAN_SF(-1,0,200,600)>1.5,"OK","FAIL")',
            "F3": "=GOODMAN_SF(100,A1,200,600)",
            "F4": '=FATIGUE_EXPLAIN("GOODMAN_SF",100,A1,200,600)',
            "F5": "=VONMISES_EQ(100,,,0)",
        }
    )
    expected = [VALUE, 2, pytest.approx(4 / 3), CellError("#DIV/0!"), VALUE, VALUE]
    assert [cell for (cell,) in book.range("E1:E6").cells] == expected
    assert [cell for (cell,) in book.range("F1:F5").cells] == [
        pytest.approx(sheets.value("=EQUIVALENT_RANGE({90;60},3,1)")),
        *(NUM, VALUE, sheets.value('=FATIGUE_EXPLAIN("GOODMAN_SF",100,,200,600)'), 100),
    ]
    assert "mean is blank; it must be a finite number" in pane.host.messages


def test_calls_go_to_the_worker_in_one_batch(pane):
    formulas = {f"A{row}": f"=GOODMAN_SF({row},0,200,600)" for row in range(1, 501)}
    book = pane.open(bound(sheets.workbook(formulas)))
    pane.page.evaluate("""() => {
        const post = Worker.prototype.postMessage;
        window.posts = 0;
        Worker.prototype.postMessage = function (text) { window.posts++; post.call(this, text); };
    }""")
    pane.enter({})
    assert book.range("A400").cells == [[0.5]]
    assert pane.page.evaluate("posts") == 2  # the calls, and the formulas that show their zeros


def test_the_self_test_passes_and_leaves_nothing(pane):
    book = pane.open()
    report = pane.click("Self-test")
    count = int(report.split()[0])
    assert report == f"{count} of {count} checks passed."
    assert count > 2 * len(FUNCTIONS)
    assert ([sheet.name for sheet in book.book.sheets], book.book.names) == (["Sheet1"], {})


def test_the_self_test_fails_in_an_excel_that_hides_blanks_and_binds_no_file(
    pane, files, monkeypatch
):
    (path,) = (path for path in files if path.endswith("self-test.json"))
    plan = json.loads(files[path]())
    plan["stages"] = [plan["stages"][0] | {"checks": plan["stages"][0]["checks"][:1]}]
    monkeypatch.setitem(files, path, lambda: json.dumps(plan).encode())
    monkeypatch.setitem(files, path.replace("self-test.json", plan["template"]["file"]), unbound)
    honest = Range.valueTypes.fget
    hiding = property(lambda cells: [["Double"]] if cells.address == "Sheet2!A1" else honest(cells))
    monkeypatch.setattr(Range, "valueTypes", hiding)
    pane.open()
    report = pane.click("Self-test")
    assert report.startswith("0 of 2 checks passed. Do not rely on the add-in")
    assert "=GOODMAN_SF(100,A1,200,600) gave 2, not #VALUE!" in report
    assert "After an input of a template changed" in report


def unbound():
    return template("shaft-design")


def test_the_self_test_leaves_a_workbook_in_use_alone(pane):
    book = pane.open(sheets.workbook({"A1": 0}))
    assert "Run it in a new, empty workbook" in pane.click("Self-test")
    assert len(book.book.sheets) == 1


def test_explain(pane):
    array = {"D1:D2": "=GOODMAN_SF(A1:A2,0,200,600)"}
    book = pane.open(bound(sheets.workbook({"A1": 100, "A2": 50, "A3": MARKUP, **array})))
    pane.enter({"B1": "=GOODMAN_SF(A1:A3,150,200,600)", "C1": "=BASQUIN_LIFE(1500,2090,-0.122)"})
    expected = {
        "B2": sheets.value('=FATIGUE_EXPLAIN("GOODMAN_SF",50,150,200,600)'),
        "D2": sheets.value('=FATIGUE_EXPLAIN("GOODMAN_SF",50,0,200,600)'),
        "B3": MARKUP,
        "C1": "Warning: the life is under 1,000 cycles",
        "A1": "S!A1 calls no xlfatigue function.",
    }
    for cell, text in expected.items():
        book.selected = book.range(cell)
        report = pane.click("Explain this cell")
        assert text in report
        assert "Result 1 of" not in report
    assert pane.page.evaluate("window.injected") is None


def test_check(pane):
    unbound = {"D1": "=IFERROR(GOODMAN_SF(100,150,200,600),9)", "D2": "=GOODMAN_SF(1,1,200,600)"}
    cells = {"A1": MARKUP, "C1": "=NA()", "E1": "=IFERROR(STRESS_MEAN(1,1),9)", **unbound}
    book = pane.open(sheets.workbook(cells, {"STRESS_MEAN": "_xlfn.LAMBDA(1)"}))
    pane.enter({"B1": "=GOODMAN_SF(A1,150,200,600)", "B2": "=BASQUIN_LIFE(1500,2090,-0.122)"})
    report = pane.click("Check workbook")
    assert "calls: 2. Errors: 2. Warnings: 1. Cells that could not be checked: 2." in report
    for text in (MARKUP, "S!D1: not checked", "S!D2: #NAME?", "under 1,000 cycles", "Rebind"):
        assert text in report
    assert "S!E1: not checked\n\nThis call is a LAMBDA" in report
    assert pane.page.locator("#report img").count() == 0
    pane.page.get_by_role("button", name="S!B2: warning").click()
    pane.until(lambda: book.selected.address == "S!B2")


def test_a_template_opens_bound_and_its_check_finds_a_formula_typed_over(pane):
    book = pane.open()
    pane.page.select_option("#templates", "notch-strain-life")
    assert "is opening" in pane.click("Open template")
    book = pane.open(*book.opened)
    assert "Errors: 0. Warnings: 0." in pane.click("Check workbook")
    assert pane.page.locator("#report .good").count() == 1
    book.protected.clear()
    verdict = book.book.names[None, "verdict"].replace("$", "")
    assert book.range(verdict).cells == [["PASS"]]
    pane.enter({verdict: "PASS"})
    assert "Formulas typed over: 1." in pane.click("Check workbook")


def test_rebind(pane):
    cells = {
        "A1": "=GOODMAN_SF(100,150,200,600)",
        "A2": "='C:\\Ann\\xlfatigue.xlam'!GOODMAN_SF(50,0,200,600)",
        "A3": '="_xll.GOODMAN_SF("&_xll.GOODMAN_SF(40,0,200,600)',
        "B1:B3": "=_xll.GOODMAN_SF({100;50},0,200,600)",
        "Locked!A1": "=GOODMAN_SF(100,150,200,600)",
    }
    book = pane.open(sheets.workbook(cells, {"factor": "_xll.GOODMAN_SF(1,1,200,600)"}))
    book.protected, book.passwords = {"S": {"allowSort": True}, "Locked": {}}, {"Locked"}
    pane.enter({})
    assert book.range("A1").cells == [[NAME]]
    report = pane.click("Rebind calls")
    assert book.range("A1:B3").cells == [
        [pytest.approx(4 / 3), 2],
        [4, 4],
        ["_xll.GOODMAN_SF(5", CellError("#N/A")],
    ]
    assert book.book.names[None, "factor"] == "_xldudf_GOODMAN_SF(1,1,200,600)"
    assert book.protected == {"S": {"allowSort": True}, "Locked": {}}
    assert "Some calls could not be bound" in report
    assert "If the sheet has a password" in report
    book.passwords.clear()
    assert pane.click("Rebind calls") == "Formulas entered again: 6."


def test_a_bound_copy_of_a_chosen_file(pane):
    book = pane.open()
    for data, text in (template("quickstart"), "is opening"), (b"text", "is not an .xlsx"):
        pane.page.set_input_files("#file", {"name": "a.xlsx", "mimeType": "", "buffer": data})
        pane.until(lambda text=text: text in pane.report())
    (copy,) = book.opened
    assert Workbook(copy).book == Workbook(bound(template("quickstart"))).book


def test_the_reference_works_before_python_has_started(plain):
    assert plain.page.locator("#list a").count() == len(FUNCTIONS)
    assert not plain.page.is_visible("#tools")
    plain.page.fill("#search", "goodman")
    plain.page.click("#list a[href='#GOODMAN_SF']")
    assert FUNCTIONS["GOODMAN_SF"].source in plain.page.inner_text("#entry")


def test_the_search_ranks_as_the_command_line_does(plain):
    assert plain.started() == "Ready"
    plain.page.fill("#search", "da/dN")
    expected = [f"#{function.name}" for part in search("da/dN") for function in part]
    links = plain.page.locator("#list a")
    plain.until(lambda: links.evaluate_all("all => all.map(a => a.hash)") == expected)
    plain.page.fill("#search", MARKUP)
    plain.until(lambda: MARKUP in plain.page.inner_text("#list"))


def test_the_form(plain, url):
    def tried(**fields):
        for name, text in fields.items():
            plain.page.fill(f"textarea[name={name}]", text)
        assert plain.page.inner_text("#outcome") == ""
        plain.page.get_by_role("button", name="Calculate").click()
        plain.page.wait_for_selector("#outcome table")
        return plain.page.inner_text("#outcome")

    plain.page.goto(f"{url}#BASQUIN_LIFE")
    plain.page.wait_for_selector("h2:text-is('BASQUIN_LIFE')")
    assert tried().startswith(f"{FUNCTIONS['BASQUIN_LIFE'].example_value:g}")
    assert "Warning: BASQUIN_LIFE: the life is under 1,000" in tried(amplitude="1500")
    assert MARKUP in tried(amplitude=MARKUP)
    assert plain.page.locator("#entry img").count() == 0


def test_nothing_is_sent_anywhere(pane, plain, url, files):
    for tab, others in (plain, ()), (pane, (site.OFFICE_JS.removesuffix("office.js"),)):
        assert any(request.url.endswith(".wasm") for request in tab.requests)
        for request in tab.requests:
            ours = (request.url.partition("#")[0].removeprefix(url) or "index.html") in files
            assert ours or request.url.startswith(others), request.url
            assert request.method in ("GET", "HEAD")
        assert not tab.faults


@pytest.mark.parametrize(
    "file, content, reason",
    [
        ("pyodide.asm.wasm", None, "the server gave 404 for"),
        ("pyodide.asm.wasm", b"cut short", "could not run pyodide.asm.wasm"),
        ("numpy.zip", None, "numpy.zip"),
        ("worker.js", None, "its script could not be loaded"),
    ],
)
def test_the_reason_why_python_cannot_start(chromium, files, file, content, reason):
    (path,) = (path for path in files if path.endswith(f"/{file}"))
    broken = {p: make for p, make in files.items() if p != path}
    broken |= {path: lambda: content} if content else {}
    with browser.served(broken) as url:
        pane = Pane(chromium, url)
        assert pane.started().startswith("Python could not start")
        assert reason in pane.started()
        book = pane.open(sheets.workbook({}))
        pane.enter({"A1": "=GOODMAN_SF(100,150,200,600)"})
        assert book.range("A1").cells == [[VALUE]]
        assert reason in pane.host.messages[0]
        if file == "worker.js":
            broken[path] = files[path]
            pane.page.get_by_role("button", name="Try again").click()
            pane.page.wait_for_selector("#state:text-is('Loading numpy…')")
        pane.context.close()
