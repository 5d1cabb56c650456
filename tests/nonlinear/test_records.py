import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from scipy.signal import lsim

from eak_ifc.errors import InputError
from eak_ifc.model.action import Site
from eak_ifc.model.brief.nonlinear import NonlinearTable
from eak_ifc.model.nonlinear import Record
from eak_ifc.nonlinear.records import design_motions
from eak_ifc.nonlinear.records.formats import parse
from eak_ifc.nonlinear.records.scaling import scaled_set
from eak_ifc.nonlinear.records.spectra import PERIODS, least_scale, response_spectrum
from tests.nonlinear.benchmarks import el_centro

SITE = Site("II", 0.24, "B", 2, 1.0)
PLAIN = NonlinearTable()
VALUES = np.array([0.01, -0.02, 0.035, -0.004, 0.0, 0.12, -0.06])
PEER = """PEER NGA STRONG MOTION DATABASE RECORD
Imaginary, 1/1/2000, Station A, {component}
ACCELERATION TIME SERIES IN UNITS OF G
NPTS=      7, DT=   .0050 SEC,
   .1000000E-01  -.2000000E-01   .3500000E-01  -.4000000E-02   .0000000E+00
   .1200000E+00  -.6000000E-01
"""
ESM = """EVENT_ID: XX-2000-0001
STATION_CODE: ABC
SAMPLING_INTERVAL_S: 0.005000
NDATA: 7
STREAM: {stream}
UNITS: cm/s^2
DATA_TYPE: {kind}
USER5:
""" + "\n".join(f"{981 * value:.4f}" for value in VALUES)


def columns(heading="time (s);acc (g)", separator=";", mark=".", others=()):
    rows = np.column_stack([np.arange(7) * 0.005, *others, VALUES])
    lines = (separator.join(f"{value:.4f}".replace(".", mark) for value in row) for row in rows)
    return "\n".join([heading, *lines])


def elastic_spectrum(periods):
    """Α.1 for zone II and soil B."""
    shape = np.minimum(1 + 1.5 * periods / 0.15, 2.5 * np.minimum(1, 0.6 / periods))
    return 0.24 * 9.81 * shape


def noise(number, steps=800):
    white = np.random.default_rng(number).normal(size=steps)
    return 0.1 * np.convolve(white, np.hanning(9) / 2, "same") * np.hanning(steps)


def folder_of(path, count=5, step=0.01, encoding="utf-8", steps=800):
    for number in range(count):
        rows = (f"{k * step:.3f};{value:.6f}" for k, value in enumerate(noise(number, steps)))
        text = "\r\n".join(["Χρόνος (s);Επιτάχυνση (g)", *rows]).replace(".", ",")
        (path / f"σεισμός {number}.csv").write_bytes(text.encode(encoding))
    return str(path)


@pytest.mark.parametrize(
    "text",
    [
        PEER.format(component="090"),
        PEER.format(component="090").replace("NPTS=      7, DT=   .0050 SEC,", "7 .005 NPTS, DT"),
        ESM.format(stream="HNE", kind="ACCELERATION"),
        columns(),
        columns(mark=","),
        columns("Αθήνα\n7.9.1999\n\nt [s]\tα [g]", "\t", ","),
        columns("t,a (g)", ","),
        columns("PGA = 117.7 cm/s2\ntime (s);acc (g)"),
        columns("t, vertical (g), east (g)", ", ", others=[VALUES[::-1]]),
        columns("time  velocity (cm/s)  disp (cm)  acc (g)", " ", others=[VALUES, -VALUES]),
        "units: g, dt = 0,005 s\n" + "\n".join(map(str, VALUES)).replace(".", ","),
        "in g, dt = 0.005\n7\n" + "\n".join(map(str, VALUES)),
        "in g\n7 0.005\n" + "\n".join(map(str, VALUES)),
        columns("in g\n7"),
        "α/α;t;a (g)\n" + "\n".join(f"{k + 1};{k * 0.005};{v}" for k, v in enumerate(VALUES)),
        "in g\n" + "\n".join(f"{k} {k * 0.005} {v}" for k, v in enumerate(VALUES)),
        "t,a (g)\n"
        + "\n".join(f'"{k * 0.005:.3f}"|"{v}"' for k, v in enumerate(VALUES))
        .replace(".", ",")
        .replace("|", ","),
    ],
)
def test_each_format_gives_the_same_record(text):
    (record,) = parse("a.txt", text, PLAIN).records
    assert record.step == pytest.approx(0.005)
    assert record.accelerations == pytest.approx(9.81 * VALUES)


@pytest.mark.parametrize(
    "text",
    [
        PEER.format(component="UP"),
        PEER.format(component="DWN (STATION 117)"),
        "Vertical component, in g, dt=0.01\n" + "\n".join(map(str, VALUES)),
        ESM.format(stream="HNZ", kind="ACCELERATION"),
        ESM.format(stream="HNE", kind="VELOCITY"),
        columns("time;vertical (g)"),
    ],
)
def test_what_is_no_horizontal_acceleration_is_left_out(text):
    assert parse("a.txt", text, PLAIN).records == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (columns("t,a (g)", ",", ","), "may be decimal marks"),
        (columns("in g", " ", others=[VALUES, VALUES]), "which columns"),
        (columns("time;acc"), "unit"),
        ("in g\n" + "\n".join(map(str, VALUES)), "time step"),
        (columns().replace("0.0150;", "0.0170;"), "not evenly spaced"),
        (columns().replace("0.0350", "NaN"), "Line 4"),
        (columns().replace("0.0350", "#REF!"), "Line 4"),
        (columns().replace("0.0000;0.0100", "n/a;0.0100"), "Line 2"),
        (columns().replace("\n", ";note\n") + ";note", "Line 2"),
        (columns().replace(";0.0350", ";"), "differ in length"),
        (PEER.format(component="0").rpartition("   .12")[0], "announces 7 values and holds 5"),
        ("Dear colleague", "no numbers"),
    ],
)
def test_what_is_ambiguous_or_broken_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse("a.txt", text, PLAIN)


@seed(2000)
@settings(max_examples=150, deadline=None, database=None)
@given(
    values=st.lists(st.integers(-99999, 99999), min_size=12, max_size=40),
    step=st.sampled_from([0.002, 0.005, 0.01, 0.02]),
    style=st.sampled_from(
        [(" ", "."), ("\t", ","), (";", ","), (",", "."), (", ", "."), ("  ", ",")]
    ),
    form=st.sampled_from([".5f", ".4e", "+.4E"]),
    ending=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    title=st.sampled_from(["", "Σεισμός Αθήνας, 1999", "# 12 stations", "1999-09-07"]),
)
def test_any_spelling_of_a_record_reads_back(values, step, style, form, ending, title):
    accelerations, (separator, mark) = np.array(values) / 1e5, style
    rows = [
        separator.join(format(number, form).replace(".", mark) for number in (k * step, value))
        for k, value in enumerate(accelerations)
    ]
    (record,) = parse("a", ending.join([title, "units: m/s2", *rows]), PLAIN).records
    assert record.step == pytest.approx(step)
    assert record.accelerations == pytest.approx(accelerations)


@seed(2000)
@settings(max_examples=400, deadline=None, database=None)
@given(
    text=st.sampled_from([PEER, ESM, columns(), columns(mark=",")]),
    place=st.integers(0, 300),
    cut=st.integers(0, 40),
    junk=st.text('0123456789.,;-+eE \n\tnaif#"²٣', max_size=12),
)
def test_a_damaged_record_is_read_or_refused(text, place, cut, junk):
    try:
        found = parse("a", text[:place] + junk + text[place + cut :], PLAIN)
    except InputError as error:
        assert error.remedy
    else:
        assert all(r.step > 0 and np.isfinite(r.accelerations).all() for r in found.records)


def test_the_spectrum_of_el_centro_is_chopras():
    record, periods = el_centro(), np.array([0.5, 1.0, 2.0])
    pseudo = response_spectrum(record.accelerations, record.step, periods, 0.02)
    inches = pseudo * (periods / (2 * np.pi)) ** 2 / 9.81 * 386.4
    assert inches == pytest.approx([2.67, 5.97, 7.47], rel=0.01)


def test_a_tenth_of_the_longer_periods_may_fall_short_by_five_percent():
    """33 of the 37 periods lie beyond 0.20 s, so three of them are excused."""
    target = np.ones(len(PERIODS))

    def scale(dips):
        mean = target.copy()
        mean[list(dips)] = list(dips.values())
        return least_scale(mean, target)

    assert len(PERIODS) == 37 and (PERIODS > 0.2).sum() == 33
    assert scale({10: 0.96, 11: 0.96, 12: 0.96}) == 1
    assert scale({10: 0.96, 11: 0.96, 12: 0.96, 13: 0.98}) == pytest.approx(1 / 0.98)
    assert scale({10: 0.90}) == pytest.approx(0.95 / 0.90)
    assert scale({1: 0.99}) == pytest.approx(1 / 0.99)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1253"])
def test_a_folder_is_scaled_to_meet_the_annex(tmp_path, encoding):
    motions = design_motions(folder_of(tmp_path, encoding=encoding), PLAIN, SITE)
    first = motions.pairs[0][0]
    assert first.accelerations == pytest.approx(
        motions.scales[first.name] * 9.81 * noise(0), abs=1e-3
    )
    mean = np.mean([response_spectrum(x.accelerations, x.step) for x, _ in motions.pairs], axis=0)
    ratios = mean / elastic_spectrum(PERIODS)
    assert ratios[PERIODS <= 0.2].min() >= 1 and ratios.min() >= 0.95 and (ratios < 1).sum() <= 3
    assert ratios.min() < 1.001  # and no more than that


def test_the_weaker_components_meet_the_annex_by_themselves():
    pairs = [
        (Record(f"{k}x", 0.01, 0.6 * noise(k)), Record(f"{k}y", 0.01, noise(k + 5)))
        for k in range(5)
    ]
    for along in zip(*scaled_set(pairs, SITE).pairs, strict=True):
        mean = np.mean([response_spectrum(r.accelerations, r.step) for r in along], axis=0)
        ratios = mean / elastic_spectrum(PERIODS)
        assert ratios.min() >= 0.95 and (ratios < 1).sum() <= 3


def test_a_set_that_breaks_the_annex_is_refused(tmp_path):
    with pytest.raises(InputError, match="the folder has 4"):
        design_motions(folder_of(tmp_path, count=4), PLAIN, SITE)
    (tmp_path / "copy.csv").write_bytes((tmp_path / "σεισμός 0.csv").read_bytes())
    with pytest.raises(InputError, match="the folder has 4"):
        design_motions(str(tmp_path), PLAIN, SITE)
    with pytest.raises(InputError, match=r"every 0\.025 s"):
        design_motions(folder_of(tmp_path, step=0.025), PLAIN, SITE)
    with pytest.raises(InputError, match="not a folder"):
        design_motions(str(tmp_path / "absent"), PLAIN, SITE)


def test_synthetic_records_envelop_the_spectrum_and_end_at_rest():
    motions = design_motions("synthetic", PLAIN, SITE)
    records = [record for pair in motions.pairs for record in pair]
    assert len(records) == 10
    for record in records:
        ratios = response_spectrum(record.accelerations, record.step) / elastic_spectrum(PERIODS)
        assert ratios.min() >= 1 and ratios.mean() < 1.25
        assert abs(record.accelerations.sum() * record.step) < 1e-6
    likeness = np.corrcoef([record.accelerations for record in records]) - np.eye(10)
    assert np.abs(likeness).max() < 0.35
    # By another integrator, and between the periods of the annex.
    times = np.arange(len(records[0].accelerations)) * records[0].step
    for period in (0.33, 0.77, 1.45):
        omega = 2 * np.pi / period
        swing = lsim(([omega**2], [1, 0.1 * omega, omega**2]), records[0].accelerations, times)[1]
        assert np.abs(swing).max() > 0.98 * elastic_spectrum(np.array(period))


def test_columns_in_two_units_are_refused():
    text = columns("time (s);acc (cm/s2);acc (g)", others=[981 * VALUES])
    with pytest.raises(InputError, match="several units: cm/s2; g"):
        parse("a.csv", text, PLAIN)
