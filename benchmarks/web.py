"""The web add-in in Chromium, from loopback: its download, its start and the time of a call.

The calls are made as Microsoft's runtime makes them, and timed until the add-in has answered.
"""

import gzip
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import Row, agree, compared, duration, times
from tests.support.web import browser
from xlfatigue import cells
from xlfatigue.core import FUNCTIONS

_ARGUMENTS = (307.0, 417.0, 387.0, 1200.0)
_BATCH = 10_000
_TIMED = """async ([values, count]) => {
    const call = CustomFunctions._association.mappings.GOODMAN_SF;
    let best = Infinity, results;
    for (let round = 0; round < (count > 1 ? 3 : 200); round++) {
        const start = performance.now();
        results = await Promise.all(Array.from({ length: count }, () => call(...values, null, {})));
        best = Math.min(best, performance.now() - start);
    }
    return [best / 1000 / count, results.at(-1)[0][0]];
}"""


def rows() -> Iterator[Row]:
    files = browser.built_site()
    with browser.served(files) as url, browser.chromium() as chromium:
        start = time.perf_counter()
        pane = browser.Pane(chromium, url)
        assert pane.started() == "Ready"
        starting = time.perf_counter() - start
        fetched = {r.url.removeprefix(url) for r in pane.requests} & files.keys()
        values = [[[value]] for value in _ARGUMENTS]
        (alone, first), (batched, last) = (
            pane.page.evaluate(_TIMED, [values, count]) for count in (1, _BATCH)
        )
    call = partial(cells.call, FUNCTIONS["GOODMAN_SF"], _ARGUMENTS)
    agree([first, last], call(), rtol=1e-12)
    megabytes = (
        sum(len(gzip.compress(files[path]())) for path in fetched | {"functions.json"}) / 1e6
    )
    yield Row("Web add-in, download with gzip", f"{megabytes:.1f} MB", "15 MB", megabytes <= 15)
    importing = partial(subprocess.run, [sys.executable, "-c", "import xlfatigue"], check=True)
    imported, native = times(importing, call, rounds=3)
    yield compared("Web add-in, start", starting, "`import xlfatigue`", imported, 100)
    measured = f"{duration(alone)} for a call on its own"
    yield Row("Web add-in, `GOODMAN_SF`", measured, "10 ms", alone <= 0.01)
    yield compared(f"Web add-in, a call in a batch of {_BATCH:,}", batched, "in Python", native, 20)
