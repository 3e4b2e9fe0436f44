"""Results as JSON values and back. Reports and the journal share this form."""

import math
from dataclasses import asdict, fields
from typing import Any

from explorer.proof.certificate import Certificate, Walk
from explorer.search.request import Grid, Request, Settings
from explorer.search.results import Bounds, Effort, Failure, Result

FORMAT = 1

Record = dict[str, Any]


def count_record(key: str, count: float | None) -> Record:
    """A block count under its key: null for infinity, and left out when it is not settled."""
    return {} if count is None else {key: None if count == math.inf else count}


def failure_record(failure: Failure | None) -> Record | None:
    if failure is None:
        return None
    labels = {"kind": failure.kind, "minimal": failure.minimal}
    return {
        "profile": failure.profile,
        "bound": failure.bound,
        **count_record("optimum", failure.optimum),
        **{key: label for key, label in labels.items() if label},
    }


def bounds_record(bounds: Bounds) -> Record:
    keys = ("L", "V", "W", "claimed", "lower", "upper", "verdict")
    return {key: getattr(bounds, key) for key in keys}


def result_record(result: Result) -> Record:
    return {
        **bounds_record(result),
        "evidence": result.evidence,
        "witness": failure_record(result.witness),
        "counterexample": failure_record(result.counterexample),
        "strategies": {name: _effort_record(effort) for name, effort in result.strategies.items()},
        "certificate": _certificate_record(result.certificate),
        **({"error": result.error} if result.error else {}),
    }


def request_record(request: Request) -> Record:
    return {**asdict(request.grid), "threshold": request.threshold, **asdict(request.settings)}


def read_request(record: Record) -> Request:
    grid = Grid.parse(*(record[field.name] for field in fields(Grid)))
    settings = Settings.parse(*(record[field.name] for field in fields(Settings)))
    return Request.parse(grid, record["threshold"], settings)


def _effort_record(effort: Effort) -> Record:
    return {
        "lower": effort.lower,
        "evaluations": effort.evaluations,
        "reached_at": effort.reached_at,
        "profile": effort.profile,
        "finished": effort.finished,
    }


def _certificate_record(certificate: Certificate | None) -> Record | None:
    if certificate is None:
        return None
    walks = [
        {"n": walk.n, "states": walk.states, **({"below": walk.below} if walk.below else {})}
        for walk in certificate.walks
    ]
    return {"floor": certificate.floor, "capacity": certificate.capacity, "walks": walks}


def read_result(record: Record) -> Result:
    """The inverse of `result_record`, for records that this build wrote."""
    efforts = {
        name: Effort(**{key: _frozen(value) for key, value in effort.items()})
        for name, effort in record["strategies"].items()
    }
    return Result(
        **{key: record[key] for key in ("L", "V", "W", "claimed", "lower", "upper", "evidence")},
        witness=_read_failure(record["witness"]),
        counterexample=_read_failure(record["counterexample"]),
        strategies=efforts,
        certificate=_read_certificate(record["certificate"]),
        error=record.get("error"),
    )


def _read_failure(record: Record | None) -> Failure | None:
    if record is None:
        return None
    optimum = math.inf if record.get("optimum", 0) is None else record.get("optimum")
    return Failure(tuple(record["profile"]), record["bound"], optimum, record.get("minimal"))


def _read_certificate(record: Record | None) -> Certificate | None:
    if record is None:
        return None
    walks = tuple(
        Walk(walk["n"], _frozen(walk["states"]), walk.get("below")) for walk in record["walks"]
    )
    return Certificate(record["floor"], _frozen(record["capacity"]), walks)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
