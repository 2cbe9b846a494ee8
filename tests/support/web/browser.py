"""The site on loopback, and Debian's Chromium showing it."""

import contextlib
import functools
import threading
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support import needs
from tests.support.web.rich_api import Host
from tests.support.web.workbook import Workbook
from xlfatigue.cli import hosting
from xlfatigue.hosts.web import downloads, site
from xlfatigue.hosts.web.server import Server

URL = "https://example.org/fatigue/"
PATIENCE = 180_000
_OFFICE = needs.ROOT / "node_modules/@microsoft/office-js/dist"
_MICROSOFT = site.OFFICE_JS.removesuffix("office.js")
_QUIET = (
    *("--disable-gpu", "--disable-quic", "--disable-background-networking"),
    # No name resolves, so nothing that the page or Office.js asks for can leave this machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


@functools.cache
def runtime():
    needs.program("npm")
    return downloads.runtime(None)


def template(name):
    return (needs.ROOT / f"workbooks/{name}.xlsx").read_bytes()


def built_site():
    files = site.files(URL, runtime(), hosting.summaries(), template)
    return {path: functools.cache(make) for path, make in files.items()}


@contextlib.contextmanager
def served(files):
    with Server(files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.url
        server.shutdown()


@contextlib.contextmanager
def chromium():
    program = needs.program("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_QUIET)
        yield browser
        browser.close()


class Tab:
    """A page, with every request that it made and every fault in its scripts or in the stand-in."""

    def __init__(self, browser, width=1200, height=800):
        self.context = browser.new_context(viewport={"width": width, "height": height})
        self.context.set_default_timeout(PATIENCE)
        self.page, self.requests, self.faults = self.context.new_page(), [], []
        self.context.on("request", self.requests.append)
        self.page.on("pageerror", self.faults.append)

    def until(self, condition):
        for _ in range(PATIENCE // 20):
            if self.faults:
                raise self.faults.pop(0)
            if condition():
                return
            self.page.wait_for_timeout(20)
        raise TimeoutError

    def started(self):
        """Wait until Python runs or has failed, and give what the page then says."""
        self.page.wait_for_selector("#progress[value='1']", state="attached")
        return self.page.inner_text("#state")


class Pane(Tab):
    """The add-in in the stand-in for Excel."""

    def __init__(self, browser, url):
        if not _OFFICE.is_dir():
            needs.missing("Microsoft's runtime, from npm ci")
        super().__init__(browser, 350, 720)
        self.host = Host(Workbook())
        self.page.route(f"{_MICROSOFT}**", self._office_file)
        self.page.expose_function("toExcel", self._receive)
        self.page.add_init_script(path=Path(__file__).with_name("stand_in.js"))
        self.page.goto(f"{url}excel.html")
        self.page.wait_for_selector("#tools")

    def _office_file(self, route):
        route.fulfill(path=_OFFICE / route.request.url.removeprefix(_MICROSOFT))

    def _receive(self, text):
        try:
            return self.host.receive(text)
        except Exception as fault:
            self.faults.append(fault)
            raise

    def open(self, data=None, blank=0.0):
        """Put another workbook in Excel."""
        self.host.workbook, self.host.messages = Workbook(data, blank), []
        return self.host.workbook

    def enter(self, cells):
        """Type into these cells, and wait for the workbook to be calculated."""
        workbook = self.host.workbook
        for address, content in cells.items():
            workbook.range(address).SetFormulas([[content]])
        workbook.calculation.due = True
        self.page.evaluate("messages => fromExcel(messages)", self.host.calls())
        self.until(lambda: workbook.calculation.finished)

    def click(self, button):
        """Click, wait until the work is done, and give the report."""
        self.page.get_by_role("button", name=button, exact=True).click()
        return self.report()

    def report(self):
        self.until(lambda: self.page.is_enabled("#check"))
        return self.page.inner_text("#report")
