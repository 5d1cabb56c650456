import codecs
import zipfile

import ifcopenshell
import pytest

from eak_ifc.errors import InputError
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.source import open_source
from tests.support.shared import real_model
from tests.support.step import Step, named, read, volume

GREEK = "Υποστύλωμα Κ1"


def column_text(name=GREEK):
    step = Step()
    step.make_of(step.material("Σκυρόδεμα"), step.element("IFCCOLUMN", "C", step.box(), name=name))
    return step.text()


def zipped(path, **files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


def escaped(text):
    return "".join(c if c.isascii() else f"\\X2\\{ord(c):04X}\\X0\\" for c in text).encode()


SAVED = {
    "escapes": escaped,
    "utf-8": str.encode,
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "windows-1253": lambda text: text.encode("cp1253"),
    "utf-16": lambda text: text.encode("utf-16"),
    "comment first": lambda text: b"/* exported */\n" + text.encode(),
    "padded": lambda text: text.encode() + b"\n\n\x1a",
}


@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize("name", ["model.ifc", "ΚΤΙΡΙΟ ά.IFC", "Κτίριο.IFCZIP"])
def test_every_way_of_saving_reads_alike(tmp_path, how, name):
    data, path = SAVED[how](column_text()), tmp_path / name
    if name.endswith("ZIP"):
        zipped(path, **{"a/ΚΤΙΡΙΟ.IFC": data, "__MACOSX/a/._ΚΤΙΡΙΟ.IFC": b"\0"})
    else:
        path.write_bytes(data)
    building = read(path)
    column = named(building, "C")
    assert (column.name, column.layers[0].family, building.notes) == (GREEK, "concrete", ())
    assert volume(column.body) == pytest.approx(0.4 * 0.5 * 3)


def test_western_text_is_not_taken_for_greek_and_is_noted(tmp_path):
    text = column_text("Stütze").replace("Σκυρόδεμα", "Béton armé")
    (tmp_path / "m.ifc").write_bytes(text.encode("cp1252"))
    building = read(tmp_path / "m.ifc")
    assert named(building, "C").name == "Stütze"
    assert "Windows-1252" in building.notes[0]


def test_a_windows_path_in_a_name_is_read(tmp_path):
    (tmp_path / "m.ifc").write_bytes(escaped(column_text(r"c:\dir\aΚ")))
    assert named(read(tmp_path / "m.ifc"), "C").name == r"c:\dir\aΚ"


def test_an_open_model_is_read_and_left_unchanged():
    file = ifcopenshell.file.from_string(escaped(column_text()).decode())
    before = file.to_string()
    assert named(read(file), "C").name == GREEK
    assert file.to_string() == before


GOOD = column_text("C").encode()
POINT = b"IFCCARTESIANPOINT((0.000000000000000E+00"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n", "is empty"),
        (b"%PDF-1.7 \xff\x00", "not an IFC file"),
        (b"<?xml version='1.0'?><ifcXML/>", "ifcXML"),
        (GOOD[: len(GOOD) // 2], "truncated"),
        (GOOD + GOOD, "several models"),
        (GOOD.replace(b"IFC4", b"IFC2X2_FINAL"), "unsupported schema IFC2X2_FINAL"),
        (GOOD.replace(b"IFC4", b"AUTOMOTIVE_DESIGN"), "unsupported schema"),
        (b"PK\x03\x04 half an archive", "damaged, truncated"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((NaN", 1), "#1 of m.ifc holds NaN"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((-nan(ind)", 1), "holds NaN"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((1.#INF", 1), "holds NaN"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((1.E999", 1), "damaged at line 8"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((.NAN.", 1), "#1 of m.ifc are not two or three"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT(($", 1), "#1 of m.ifc are not two or three"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT((1,5", 1), "#1 of m.ifc are not two or three"),
        (GOOD.replace(b"IFCDIRECTION((", b"IFCDIRECTION((,", 1), "#2 of m.ifc are not two"),
        (
            GOOD.replace(b"#2=", b"#99=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,$,2.)));#2="),
            "#99 of m.ifc are not two or three",
        ),
        (GOOD.replace(b"3.000000000000000E+00", b"2,45"), "as if from a decimal comma"),
        (GOOD.replace(b"4.000000000000000E-01", b"1,4"), "as if from a decimal comma"),
        (GOOD.replace(b"#2=", b"#1="), "damaged"),
        (GOOD.replace(b"IFCCOLUMN", b"IFCCOLUMNX"), "damaged"),
        (GOOD.replace(POINT, b"IFCCARTESIANPOINT" + b"(" * 100_000, 1), "nests lists"),
        (GOOD.replace(POINT, b"IFCX" + b"((1)," * 300 + b"1" + b")" * 300, 1), "nests lists"),
        (Step().text().encode(), "no structure"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files_are_refused_with_cause_and_remedy(tmp_path, data, cause):
    (tmp_path / "m.ifc").write_bytes(data)
    with pytest.raises(InputError, match=cause) as refusal:
        read(tmp_path / "m.ifc")
    assert refusal.value.remedy


def test_coordinates_may_be_spaced_wrapped_whole_or_commented(tmp_path):
    more = b"#98= IFCCARTESIANPOINTLIST2D ( ( (0, -1.e-3) ,\r\n (+2.,3.) ) );\n"
    more += b"#99=IFCDIRECTION((1., /* y */ 0.)); /* IFCDIRECTION(()) */\n"
    (tmp_path / "m.ifc").write_bytes(GOOD.replace(b"#2=", more + b"#2="))
    assert volume(named(read(tmp_path / "m.ifc"), "C").body) == pytest.approx(0.4 * 0.5 * 3)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        open_source(tmp_path / "none.ifc")
    with pytest.raises(InputError, match="is not a file"):
        open_source(tmp_path)


@pytest.mark.parametrize("names", [["notes.txt"], ["a.ifc", "b.ifc"]])
def test_an_archive_must_hold_one_model(tmp_path, names):
    with pytest.raises(InputError, match="exactly one"):
        open_source(zipped(tmp_path / "m.ifczip", **dict.fromkeys(names, GOOD)))


def test_the_limits_on_size_and_count(tmp_path, monkeypatch):
    (tmp_path / "m.ifc").write_bytes(GOOD)
    bomb = zipped(tmp_path / "m.ifczip", **{"m.ifc": GOOD + b" " * 100_000})
    monkeypatch.setattr(limits, "ELEMENTS", 1)
    with pytest.raises(InputError, match="2 elements, and the limit is 1"):
        read(tmp_path / "m.ifc")
    monkeypatch.setattr(limits, "FILE_BYTES", len(GOOD) - 1)
    assert bomb.stat().st_size < limits.FILE_BYTES
    for path in (tmp_path / "m.ifc", bomb):
        with pytest.raises(InputError, match="the limit is"):
            open_source(path)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("wall-allplan-old-schema", "IFC2X_FINAL"), ("refuse-furniture-library", "no structure")],
)
def test_the_real_files_that_must_be_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        read(real_model(name))
