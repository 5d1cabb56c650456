"""Line charts, laid out for the SVG macro of the page."""

from collections.abc import Sequence
from math import ceil, floor, isfinite, log10

from eak_ifc.model.records import frozen

Point = tuple[float, float]
LEFT, RIGHT, TOP, BOTTOM = 56, 464, 12, 260  # the plotting area, in a drawing of 480 by 304


@frozen
class Line:
    name: str
    points: Sequence[Point]
    style: str  # a class of the style sheet; each has its own dashes
    marks: Sequence[tuple[float, float, str]] = ()


@frozen
class Chart:
    title: str
    x_label: str
    y_label: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    lines: list[Line]  # in the drawing's units


def chart(title: str, x_label: str, y_label: str, lines: Sequence[Line]) -> Chart:
    finite = [[p for p in line.points if isfinite(p[0] + p[1])] for line in lines]
    every = [point[:2] for line in lines for point in line.marks if isfinite(point[0] + point[1])]
    every += [point for points in finite for point in points]
    xs, ys = _ticks([x for x, _ in every]), _ticks([y for _, y in every])

    def placed(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return round(LEFT + across * (RIGHT - LEFT), 1), round(BOTTOM - up * (BOTTOM - TOP), 1)

    drawn = [
        Line(
            line.name,
            [placed(*point) for point in points],
            line.style,
            [(*placed(x, y), text) for x, y, text in line.marks if isfinite(x + y)],
        )
        for line, points in zip(lines, finite, strict=True)
    ]
    x_ticks = [(placed(x, 0)[0], f"{x:g}") for x in xs]
    return Chart(title, x_label, y_label, x_ticks, [(placed(0, y)[1], f"{y:g}") for y in ys], drawn)


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is no less than `least`."""
    power = 10.0 ** floor(log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def _ticks(values: Sequence[float]) -> list[float]:
    low, high = min((0.0, *values)), max((0.0, *values))
    if high - low < 1e-12:
        return [0.0, 1.0]
    step = round_step((high - low) / 8)
    return [n * step for n in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)]
