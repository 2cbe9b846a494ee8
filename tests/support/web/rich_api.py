"""The messages between Office.js and Excel: batches of actions on objects, and calls of functions.

The protocol is not documented. It was read from the runtime that package.json pins.
"""

import json

from tests.support.web.workbook import ExcelError, Items
from xlfatigue.cells import CellError

_GLOBAL, _NEW, _METHOD, _PROPERTY, _INDEXER = 1, 2, 3, 4, 5
_INSTANTIATE, _QUERY, _CALL, _SET = 1, 2, 3, 4
_ALLOW_ERRORS = 4
_BOOKKEEPING = ("_KeepReference", "_RemoveReference", "NotifyActionHandlerReady")
#: The numbers of the errors that a function throws.
_THROWN = {1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!"}


class Host:
    """``messages`` keeps the text of each error that a function gave with one."""

    def __init__(self, workbook):
        self.workbook, self.messages, self.requests = workbook, [], 0

    def receive(self, text):
        """The messages that answer one from the page."""
        request = json.loads(text, parse_int=float)
        self.requests += 1
        try:
            body = {"Results": self._perform(request["message"]["body"])}
        except ExcelError as error:
            body = {"Error": {"Code": "InvalidOperation", "Message": str(error)}}
        response = {"statusCode": 200, "headers": {}, "body": json.dumps(body)}
        return [
            json.dumps({"id": int(request["id"]), "type": 2, "message": response}),
            *self.calls(),
        ]

    def calls(self):
        """The message with the calls that are due, if there are any."""
        return self.message(self.workbook.calculation.next_calls())

    @staticmethod
    def message(calls):
        entries = [
            [1, 1000, "", [n, c["name"], c["values"], c["caller"], _ALLOW_ERRORS, c["addresses"]]]
            for n, c in calls.items()
        ]
        return [json.dumps({"type": 3, "message": {"entries": entries}})] if entries else []

    def _perform(self, body):
        paths, objects, results = body["ObjectPaths"], {}, []

        def resolved(number):
            if number not in objects:
                objects[number] = self._object(paths[str(int(number))], resolved)
            return objects[number]

        for action in body["Actions"]:
            target, kind, value = resolved(action["ObjectPathId"]), action["ActionType"], None
            if kind == _QUERY:
                value = target and _loaded(target, action["QueryInfo"].get("Select", []))
            elif action["Name"] in _BOOKKEEPING:
                pass
            elif kind in (_CALL, _SET):
                name = "Set" * (kind == _SET) + action["Name"]
                value = getattr(target, name)(*action["ArgumentInfo"]["Arguments"])
            else:
                assert kind == _INSTANTIATE, action
                value = target and {}
            results.append({"ActionId": int(action["Id"]), "Value": value})
        return results

    def _object(self, path, resolved):
        kind = path["ObjectPathType"]
        if kind in (_GLOBAL, _NEW):
            return self.workbook if kind == _GLOBAL else self
        parent = resolved(path["ParentObjectPathId"])
        if kind == _PROPERTY:
            return getattr(parent, path["Name"])
        method = parent.GetItem if kind == _INDEXER else getattr(parent, path["Name"])
        return method(*path["ArgumentInfo"]["Arguments"])

    def SetInvocationResults(self, results):
        for result in results:
            if result.get("failed"):
                value = self._error(_THROWN[result["errorCode"]], result["value"])
            else:
                value = [[self._cell(cell) for cell in row] for row in result["value"]]
                value = value[0][0] if len(value) == len(value[0]) == 1 else value
            self.workbook.calculation.answer(int(result["id"]), value)

    def _cell(self, cell):
        if isinstance(cell, dict):
            assert cell["code"] in _THROWN.values()
            return self._error(cell["code"], cell.get("message"))
        return 0.0 if cell is None else cell

    def _error(self, code, message):
        if message:
            assert code in ("#VALUE!", "#N/A"), "only these two can carry a message"
            self.messages.append(message)
        return CellError(code)


def _loaded(target, selected):
    if isinstance(target, Items):
        names = [name.removeprefix("items/") for name in selected]
        return {"_Items": [_loaded(each, names) | {"Id": each.name} for each in target.items]}
    return {name[0].upper() + name[1:]: getattr(target, name) for name in selected}
