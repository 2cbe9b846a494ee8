"""Running the worker's jobs in this process, with no browser. They can read, but not write."""

import json

from tests.support.web.workbook import ExcelError
from xlfatigue.cells import CellError
from xlfatigue.hosts.web.worker import jobs


class Reader:
    """The reading actions of ``excel.js``. ``asked`` lists each request."""

    def __init__(self, workbook):
        self.workbook, self.asked = workbook, []

    def read(self, wanted, what):
        sheet = self.workbook.Worksheets.GetItem
        return [getattr(sheet(each["sheet"]).GetRange(each["address"]), what) for each in wanted]

    def sheets(self):
        return [
            {"name": each.name, "used": each.GetUsedRange(True).address, "protected": False}
            for each in self.workbook.Worksheets.items
        ]

    def names(self):
        owners = {"": self.workbook} | {s.name: s for s in self.workbook.Worksheets.items}
        return [
            {"sheet": sheet, "name": each.name, "formula": each.formula}
            for sheet, owner in owners.items()
            for each in owner.Names.items
        ]

    def tables(self):
        return [
            {"name": t.name, "address": t.GetRange().address} for t in self.workbook.Tables.items
        ]

    def finish(self, coroutine):
        """What one of the worker's coroutines gives."""
        answer = None
        try:
            while True:
                ask = coroutine.send(answer)
                answer = getattr(self, ask.action)(*ask.arguments)
        except StopIteration as end:
            return end.value

    def run(self, job, *given):
        """What a job gives, or {"fault": …}. Everything crosses as JSON, as it does in the page."""
        message = {"start": job, "given": given}
        while "ask" in (reply := json.loads(jobs.step(json.dumps({"job": 1, **message})))):
            self.asked.append((reply["ask"], *reply["given"]))
            try:
                message = {"answer": getattr(self, reply["ask"])(*reply["given"])}
            except ExcelError as error:
                message = {"fault": str(error)}
        return reply.get("done", reply)

    def results(self, calls):
        """The rows that each call gives."""
        return [
            [[CellError(**c) if isinstance(c, dict) else c for c in row] for row in rows]
            for rows in self.run("calls", calls)
        ]
