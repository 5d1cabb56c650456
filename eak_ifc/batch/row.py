"""A model's line of the summary."""

from dataclasses import fields

from eak_ifc.locale import translate
from eak_ifc.model.records import frozen
from eak_ifc.model.verdict import Status

REFUSED = "refused"  # the input, with the cause and the remedy
ERROR = "error"  # the attempt: a limit, a crash or a lost worker
PENDING = "pending"  # the batch has not come to it
STATUSES = (*map(str, Status), REFUSED, ERROR, PENDING)


@frozen(kw_only=True)
class Row:
    """The fields are the columns of summary.csv. Sentences are in the batch's language."""

    file: str = ""
    status: str
    reason: str = ""
    folder: str = ""  # empty without a verdict
    brief: str = ""
    zone: str = ""
    soil: str = ""
    importance: int | None = None
    fail: int | None = None
    undecided: int | None = None
    conditional: int | None = None
    passed: int | None = None
    utilisation: float | None = None
    mass_t: float | None = None
    period_s: float | None = None
    trusted: bool | None = None
    time_s: float | None = None
    memory_mb: float | None = None
    reused: bool = False

    @property
    def judged(self) -> bool:
        return self.status not in (REFUSED, ERROR, PENDING)


COLUMNS = tuple(field.name for field in fields(Row))


def unjudged(status: str, lang: str, *sentences: str) -> Row:
    return Row(status=status, reason=" ".join(translate(sentence, lang) for sentence in sentences))
