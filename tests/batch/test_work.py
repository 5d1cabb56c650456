"""One parcel, checked in this process."""

import errno

import pytest

from eak_ifc.batch.parcel import Parcel
from eak_ifc.batch.work import check_parcel
from eak_ifc.model.brief import Brief
from sample_models import regular_frame, to_text


def full(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    "writing", ["pathlib.Path.write_bytes", "pathlib.Path.write_text", "tempfile.mkdtemp"]
)
def test_a_full_disk_is_not_blamed_on_the_submission(tmp_path, monkeypatch, writing):
    brief = Brief.model_validate({"site": {"zone": "I"}})
    parcel = Parcel("σπίτι.ifc", to_text(regular_frame(1, 1, 1)).encode(), brief, {}, "en", False)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(writing, full)
    row = check_parcel(parcel, None).row
    assert row.status == "error" and "Make room" in row.reason
