"""What the audit found about a model."""

from collections.abc import Iterable

from eak_ifc.model.records import frozen


@frozen
class Finding:
    """One test of the model, or one repair (which is `ok`).

    A finding that is not ok makes every verdict of its structure undecided, unless it is `local`:
    then only those of its `guids`.
    """

    name: str  # a stable id, such as "load_path"
    ok: bool
    detail: str
    guids: tuple[str, ...] = ()
    remedy: str = ""  # what to change in the file or the brief
    local: bool = False


def is_sound(audit: Iterable[Finding]) -> bool:
    """Whether the model as a whole can be trusted."""
    return all(finding.ok or finding.local for finding in audit)
