"""results.json: the whole outcome as plain data, always in English."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from math import isfinite
from pathlib import Path
from typing import Any, cast

import numpy as np
from pydantic_core import to_json

from eak_ifc import __version__
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Element
from eak_ifc.model.outcome import Checked, Outcome
from eak_ifc.model.response import Response
from eak_ifc.model.structure import Structure
from eak_ifc.model.verdict import Verdict, worst
from eak_ifc.report import schema
from eak_ifc.report.causes import causes
from eak_ifc.report.words import EDITION


def results(outcome: Outcome) -> schema.Results:
    structures = [_structure(checked, outcome) for checked in outcome.structures]
    heaviest = structures[0]
    tables = merged_tables(outcome)
    copy = cache(str)  # one plain copy of each sentence, however many verdicts share it
    document: schema.Results = {
        "format": schema.FORMAT,
        "status": outcome.status.value,
        "version": __version__,
        "code": str(EDITION),
        "sources": plain([vars(source) for source in outcome.sources]),
        "brief": stated(outcome.brief),
        "site": _site(outcome),
        "causes": _causes(outcome),
        "assumptions": [str(assumption) for assumption in outcome.assumptions],
        "seismic": heaviest["seismic"],
        "modes": heaviest["modes"],
        "model": _model(outcome, heaviest),
        "structures": structures,
        "verdicts": [_verdict(verdict, copy) for verdict in outcome.verdicts],
        "infills": tables.get("infills", []),
        "pushover": tables.get("pushover", []),
        "time_history": tables.get("time_history", []),
        "timings_s": _timings(outcome),
    }
    return cast(schema.Results, _with_tables(document, tables))


def _timings(outcome: Outcome) -> dict[str, float]:
    return {stage: round(seconds, 3) for stage, seconds in outcome.timings.items()}


def write_results(outcome: Outcome, target: Path, wait: Callable[[], None] = lambda: None) -> None:
    """The timings come last, after `wait` has let the other writers add theirs."""
    document = {key: value for key, value in results(outcome).items() if key != "timings_s"}
    with target.open("wb") as file:
        file.write(memoryview(to_json(document, indent=1, inf_nan_mode="null"))[: -len("\n}")])
        wait()
        ending = to_json({"timings_s": _timings(outcome)}, indent=1)
        file.write(b"," + ending.removeprefix(b"{") + b"\n")


def stated(brief: Brief) -> dict[str, Any]:
    """What the user wrote, without defaults or empty tables."""
    tables = brief.model_dump(mode="json", exclude_unset=True)
    return {name: table for name, table in tables.items() if table not in ({}, [])}


def merged_tables(outcome: Outcome) -> dict[str, Any]:
    """The tables of all structures: lists are joined, anything else is the heaviest one's."""
    merged: dict[str, Any] = {}
    for checked in outcome.structures:
        for key, table in plain(checked.judgement.tables).items():
            if isinstance(table, list) and isinstance(merged.get(key), list):
                merged[key] += table
            else:
                merged.setdefault(key, table)
    return merged


def plain(value: Any) -> Any:
    """The same data in JSON's own types."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float):
        return _number(value)
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def _number(value: float | None) -> float | None:
    """Nine digits: more are the solver's rounding, which differs between machines."""
    return float(f"{value:.9g}") + 0.0 if value is not None and isfinite(value) else None


def _with_tables(record: Mapping[str, Any], tables: Mapping[str, Any]) -> dict[str, Any]:
    return dict(record) | {key: table for key, table in tables.items() if key not in record}


def _site(outcome: Outcome) -> schema.SiteRecord:
    site = outcome.site
    return {
        "zone": site.zone,
        "alpha": site.alpha,
        "soil": site.soil,
        "importance": site.importance,
        "gamma_i": site.gamma_i,
    }


def _causes(outcome: Outcome) -> list[schema.CauseRecord]:
    return [
        {
            "key": cause.key,
            "check": cause.check,
            "status": cause.status.value,
            "title": str(cause.title),
            "where": str(cause.where),
            "remedy": str(cause.remedy),
            "guids": list(cause.guids),
        }
        for cause in causes(outcome)
    ]


def _model(outcome: Outcome, heaviest: schema.StructureRecord) -> schema.ModelRecord:
    building = outcome.building
    return {
        "guid": building.guid,
        "name": building.name,
        "mass_t": heaviest["mass_t"],
        "axes_deg": heaviest["axes_deg"],
        "trusted": outcome.trusted,
        "audit": [
            {
                "name": finding.name,
                "ok": bool(finding.ok),
                "detail": str(finding.detail),
                "guids": list(finding.guids),
                "remedy": str(finding.remedy),
            }
            for finding in outcome.audit
        ],
        "storeys": heaviest["storeys"],
        "levels": [
            {"guid": storey.guid, "name": storey.name, "elevation_m": plain(storey.elevation)}
            for storey in building.storeys
        ],
        "elements": _elements(outcome),
    }


def _elements(outcome: Outcome) -> list[schema.ElementRecord]:
    elements = {element.guid: element for element in outcome.building.elements}
    records: list[schema.ElementRecord] = []
    for entry in outcome.assignments:
        element = elements.get(entry.guid)
        records.append(
            {
                "guid": entry.guid,
                "ifc_class": entry.ifc_class,
                "role": str(entry.role),
                "reason": str(entry.reason),
                "weight_kN": _number(entry.weight),
                "name": element.name if element else "",
                "storey": element.storey if element else None,
                "box_m": _box(entry.guid, element, outcome.structures),
            }
        )
    return records


def _box(guid: str, element: Element | None, structures: Sequence[Checked]) -> list[float] | None:
    """Around an element's solid or, where it has none, around its members."""
    if element and element.body and len(element.body.vertices):
        points = element.body.vertices
    else:
        ends = [
            structure.axes.to_file(structure.members[index].ends)
            for structure in (checked.structure for checked in structures)
            for index in structure.members_of.get(guid, ())
        ]
        if not ends:
            return None
        points = np.concatenate(ends)
    box = [round(value, 3) + 0.0 for value in points.min(0).tolist() + points.max(0).tolist()]
    return box if isfinite(sum(box)) else None


def _structure(checked: Checked, outcome: Outcome) -> schema.StructureRecord:
    structure, response = checked.structure, checked.response
    record = {
        "name": structure.name,
        "status": worst(verdict.status for verdict in checked.judgement.verdicts),
        "trusted": checked.trusted,
        "mass_t": float(structure.mass),
        "axes_deg": float(structure.axes.degrees),
        "storeys": _storeys(structure, outcome),
        "modes": [
            {
                "period_s": mode.period,
                "mass_ratio": {
                    axis: round(float(ratio), 9)
                    for axis, ratio in zip(("x", "y", "rz"), mode.mass_ratio, strict=True)
                },
            }
            for mode in (response.modes if response else ())
        ],
        "seismic": _seismic(response),
        "guids": sorted({*structure.parts, *structure.members_of} - {""}),
    }
    own = checked.judgement.tables if len(outcome.structures) > 1 else {}
    return cast(schema.StructureRecord, plain(_with_tables(record, own)))


def _storeys(structure: Structure, outcome: Outcome) -> list[schema.StoreyRecord]:
    named = {storey.guid: storey for storey in outcome.building.storeys}
    lowest = next(iter(named.values()), None)
    datum = lowest.z - lowest.elevation if lowest else 0.0
    return [
        {
            "guid": storey.guid,
            "name": storey.name,
            "elevation_m": round(storey.bottom - datum, 4),
            "mass_t": storey.mass,
            "height_m": round(storey.height, 4),
        }
        for storey in structure.storeys
    ]


def _seismic(response: Response | None) -> schema.SeismicRecord:
    if response is None:
        return {"q": {"x": None, "y": None}, "base_shear_kN": {"x": None, "y": None}}
    action = response.action
    return {
        "q": {"x": action.q[0], "y": action.q[1]},
        "base_shear_kN": {"x": response.base_shear[0], "y": response.base_shear[1]},
        "system": {"x": action.systems[0], "y": action.systems[1]},
        "damping_percent": action.damping,
        "foundation_factor": action.theta,
    }


def _verdict(verdict: Verdict, copy: Callable[[str], str]) -> schema.VerdictRecord:
    return {
        "check": verdict.check,
        "clause": verdict.clause,
        "guid": verdict.guid,
        "direction": verdict.direction,
        "status": verdict.status.value,
        "demand": _number(verdict.demand),
        "capacity": _number(verdict.capacity),
        "unit": verdict.unit,
        "utilisation": _number(verdict.utilisation),
        "formula": str(verdict.formula),
        "requires": copy(verdict.requires),
        "assumptions": list(map(copy, verdict.assumptions)),
        "message": copy(verdict.message),
        "combination": str(verdict.combination),
        "basis": verdict.basis.value,
    }
