"""The worker's one entry point. A job is a coroutine, which the page drives a step at a time."""

import json
from collections.abc import Callable, Coroutine
from typing import Any

from xlfatigue.hosts.web.worker import calls, checking, explaining, rebinding, self_test, trying
from xlfatigue.hosts.web.worker.page import Ask, PageError
from xlfatigue.xlsx.files import Refusal

Job = Coroutine[Ask, Any, Any]

JOBS: dict[str, Callable[..., Job]] = {
    "calls": calls.answer,
    "search": trying.search,
    "try": trying.attempt,
    "explain": explaining.explain,
    "check": checking.check,
    "rebind": rebinding.rebind,
    "open_copy": rebinding.open_copy,
    "self_test": self_test.run,
}
_running: dict[float, Job] = {}


def step(text: str) -> str:
    """Start a job, or give it the answer that it waits for. Both ways the text is JSON.

    The reply holds the job's next request, or what it gave when ``done``, or its ``fault``.
    """
    message = json.loads(text, parse_int=float)
    number = message["job"]
    job = JOBS[message["start"]](*message["given"]) if "start" in message else _running.pop(number)
    try:
        if "fault" in message:
            ask = job.throw(PageError(message["fault"]))
        else:
            ask = job.send(message.get("answer"))
    except StopIteration as end:
        return json.dumps({"done": end.value}, allow_nan=False)
    except (PageError, Refusal) as error:
        return json.dumps({"fault": str(error)})
    except Exception as error:
        return json.dumps({"fault": f"xlfatigue failed: {error!r}"})
    _running[number] = job
    return json.dumps({"ask": ask.action, "given": ask.arguments})
