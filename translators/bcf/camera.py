"""An orthogonal camera that frames some elements within their building."""

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

WIDTH, HEIGHT = 720, 540  # of a snapshot, in pixels
_ELEVATION, _AZIMUTH = np.radians(20), np.radians(32)
_MARGIN = 1.1
_SURROUNDINGS = 5.0  # m shown around what is selected
_CLOSE_UP = 0.6  # a selection that needs more of the building's picture gets the whole of it

_Vector = tuple[float, float, float]


@frozen
class Camera:
    """In metres, in the file's coordinates."""

    eye: _Vector
    direction: _Vector
    up: _Vector
    height: float  # of what it sees

    @property
    def axes(self) -> Floats:
        return _axes(np.array(self.direction))

    def to_pixels(self, points: Floats) -> Floats:
        """Column, row from the top, and depth, all in pixels."""
        seen = (points - self.eye) @ (self.axes * (1, -1, 1) * (HEIGHT / self.height))
        return np.asarray(seen + np.array([WIDTH / 2, HEIGHT / 2, 0]))


class Framer:
    """Cameras for one building, which is given as (n, 3) points."""

    def __init__(self, building: Floats, axes_deg: float) -> None:
        if not len(building):
            building = np.zeros((1, 3))
        self._middle = _extent(building.T).mean(axis=0)
        points = (building - self._middle).T
        self._radius = float(np.linalg.norm(_extent(points)[1])) + 1.0
        turns = np.radians(axes_deg) + np.array(
            [-_AZIMUTH, _AZIMUTH, np.pi - _AZIMUTH, np.pi + _AZIMUTH]
        )
        level, down = np.cos(_ELEVATION), -np.sin(_ELEVATION)
        corners = [_axes(np.array([level * np.sin(a), level * np.cos(a), down])) for a in turns]
        self._views = [(axes, _extent(axes.T @ points)) for axes in corners]

    def framing(self, selected: Floats) -> Camera:
        """A few elements get a close-up from the nearest corner; any others, the first view."""
        axes, extent = self._views[0]
        if not len(selected):
            return self._camera(axes, extent, 0.0)
        points = (selected - self._middle).T
        lean = points.mean(axis=1)[:2]
        near, whole = min(self._views, key=lambda view: round(view[0][:2, 2] @ lean, 3))
        close = self._camera(near, _extent(near.T @ points), _SURROUNDINGS)
        if close.height < _CLOSE_UP * self._camera(near, whole, 0.0).height:
            return close
        # One picture of the building then serves most topics.
        both = _extent(np.vstack([_extent(axes.T @ points), extent]).T)
        fits = np.abs(both - extent)[:, :2] <= (_MARGIN - 1) / 2 * np.ptp(extent, axis=0)[:2]
        return self._camera(axes, extent if fits.all() else both, 0.0)

    def _camera(self, axes: Floats, extent: Floats, border: float) -> Camera:
        across, upward, _ = extent[1] - extent[0] + 2 * border
        height = _MARGIN * float(max(upward, across * HEIGHT / WIDTH, 1.0))
        back = min(-2 * self._radius, extent[0, 2] - 1.0)
        eye = self._middle + axes @ (*extent.mean(axis=0)[:2], back)
        return Camera(_vector(eye), _vector(axes[:, 2]), _vector(axes[:, 1]), round(height, 3))


def _axes(direction: Floats) -> Floats:
    """Its columns point right, up and ahead."""
    right = np.cross(direction, (0.0, 0.0, 1.0))
    right /= np.linalg.norm(right)
    return np.column_stack([right, np.cross(right, direction), direction])


def _extent(coordinates: Floats) -> Floats:
    """The least and the greatest of each row."""
    rows = np.ascontiguousarray(coordinates)
    return np.array([rows.min(axis=1), rows.max(axis=1)])


def _vector(values: Floats) -> _Vector:
    x, y, z = (round(float(value), 6) + 0.0 for value in values)
    return x, y, z
