"""The weldment drawing of one piece of the casing: its items, its welds and how it is treated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcad.drawings.casing.weld_files import CUT_LIST, PLATES, cut_row
from gearcad.drawings.casing.weld_symbols import add_weld_symbols, label
from gearcad.drawings.context import Context
from gearcad.drawings.features.projection import CAMERAS, Scene, View, caption_of, seen_at
from gearcad.drawings.features.slicing import facets_of
from gearcad.drawings.paper.dimensions import BELOW, LEFT, balloons, running
from gearcad.drawings.paper.figure import Figure, Points
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.sheet import Sheet, Title, compose
from gearcad.drawings.paper.tables import notes, table
from gearcad.model.casing import Casing
from gearcad.model.making.weldment import Joint, Weld, Weldment

_PIXELS = 600
_FACED = ("boss", "rib", "port")  # whose seams with a bearing wall show in a view along the shafts
_JOINTS: dict[Joint, str] = {
    "bevel": "Single bevel, right through, with a backing run and a fillet over it",
    "double bevel": "Double bevel, right through, with a fillet over each side",
    "vee": "Single V, right through, with a backing run",
    "fillet": "Fillet",
    "double fillet": "Fillet on both sides and round the end",
}


class _Views:
    """All that does not depend on the scale."""

    def __init__(self, casing: Casing, output: str, weldment: Weldment) -> None:
        self.weldment, self.split = weldment, casing.rules.style == "split"
        walls = casing.make_up[weldment.piece].walls
        # Each bevel is on the outside, and so must be its arrow.
        self.inside = {-1: "-X", 0: "", 1: "+X"}[walls.mouth if walls else 0]
        self.axes = [(0.0, *bore.axis) for bore in casing.bores]
        self.origin = next((0.0, *bore.axis) for bore in casing.bores if bore.shaft == output)
        uses = [(item, solid) for item in weldment.items for solid in item.solids]
        self.items = np.array([*(item.number for item, _ in uses), 0])
        self.boxes = [(item.role, solid.bounding_box()) for item, solid in uses]
        scene, roles = Scene([facets_of(solid) for _, solid in uses]), {i.role for i, _ in uses}
        sides = ["+X", "-X", "+Y", *["-Z"] * ("foot" in roles), *["+Z"] * ("eye" in roles)]
        self.views = {side: scene.view(CAMERAS[side], _PIXELS, "fine") for side in sides}
        self.extent = float(np.ptp(scene.mesh.vertices, axis=0).max())
        self.balloons: dict[str, list[tuple[complex, str]]] = {side: [] for side in sides}
        self.symbols: dict[str, list[tuple[complex, Weld]]] = {side: [] for side in sides}
        self._place_balloons()
        for weld in weldment.welds:
            self._place_symbol(weld)

    def _place_balloons(self) -> None:
        """Each in the view that shows most of its item."""
        counts = {
            side: np.bincount(view.owners.ravel() + 1, minlength=len(self.items))[1:]
            * view.pixel**2
            for side, view in self.views.items()
        }
        for item in self.weldment.items:
            uses = np.flatnonzero(self.items == item.number).tolist()
            places = [(side, use) for side in counts for use in uses if counts[side][use]]
            if item.role == "rib":  # from the side they hide each other
                places = [place for place in places if place[0][1] == "X"] or places
            if places:
                side, use = max(places, key=lambda place: counts[place[0]][place[1]])
                self.balloons[side].append((self.views[side].mark(use), str(item.number)))

    def _place_symbol(self, weld: Weld) -> None:
        """In the view that shows most of its seams, on the side that has fewer symbols so far."""
        outer = (side for side in self.views if side != self.inside)
        seams = {side: self._seam(self.views[side], weld) for side in outer}
        roles = {self.weldment.items[n - 1].role for n in weld.pairs[0]}
        # Along the shafts, a bearing wall's edge hides all its other seams.
        along = bool(roles & set(_FACED)) and not roles & {"rim", "flange"}
        side = max(seams, key=lambda s: (len(seams[s]) > 0, (s[1] == "X") == along, len(seams[s])))
        if len(points := seams[side]):
            middle, taken = self.views[side].lines.area.middle.real, self.symbols[side]
            way = -1 if 2 * sum(at.real >= middle for at, _ in taken) > len(taken) else 1
            taken.append((complex(points[np.argsort(-way * points.real)[len(points) // 8]]), weld))

    def _seam(self, view: View, weld: Weld) -> Points:
        """Where two items that the weld joins are seen side by side."""
        joined = np.zeros((len(self.items), len(self.items)), bool)
        for first, second in weld.pairs:
            joined[first, second] = joined[second, first] = True
        owners, items = view.owners, self.items[view.owners]
        found = []
        for a, b, half in ((np.s_[:, :-1], np.s_[:, 1:], 0.5), (np.s_[:-1], np.s_[1:], -0.5j)):
            rows, columns = np.nonzero(joined[items[a], items[b]] & (owners[a] != owners[b]))
            found.append(view.corner + view.pixel * (columns - 1j * rows + half))
        return np.concatenate(found)

    def figures(self, scale: float) -> Sequence[Figure]:
        figures = [self._figure(side, scale) for side in self.views]
        return sorted(figures, key=lambda figure: -round(figure.area.size.imag / 60))

    def _figure(self, side: str, scale: float) -> Figure:
        figure = Figure(scale)
        figure.draw(self.views[side].lines)
        area = figure.area
        self._set_out(figure, side)
        balloons(figure, self.balloons[side])
        add_weld_symbols(figure, area, self.symbols[side])
        figure.caption(caption_of(CAMERAS[side]))
        return figure

    def _set_out(self, figure: Figure, side: str) -> None:
        """Y and Z from the output shaft's axis, and X from one end."""
        camera = CAMERAS[side]
        if side == "+X":
            origin, axes = seen_at(camera, self.origin), [seen_at(camera, a) for a in self.axes]
            heights = self._corners(side, ["foot", *["flange"] * self.split])
            running(figure, origin, [*axes, *(_rounded(p, origin) for p in heights)], LEFT)
            feet = self._corners(side, ["foot"])
            running(figure, origin, [*axes, *(_rounded(p, origin) for p in feet)], BELOW)
        elif side == "+Y":
            faces = self._corners(side, ["boss", "wall", "foot", *["flange"] * (not self.split)])
            origin = min(faces, key=lambda point: (point.real, point.imag))
            running(figure, origin, [_rounded(point, origin) for point in faces], BELOW)

    def _corners(self, side: str, roles: Sequence[str]) -> list[complex]:
        """Of the box round each such item. The rest stand on scribed marks, or fit one way."""
        boxes = [box for role, box in self.boxes if role in roles]
        ends = [[seen_at(CAMERAS[side], box[n : n + 3]) for n in (0, 3)] for box in boxes]
        return [complex(a.real, b.imag) for pair in ends for a in pair for b in pair]


def _rounded(point: complex, origin: complex) -> complex:
    """To a half millimetre from the origin, which is as near as a plate is set."""
    run = 2 * (point - origin)
    return origin + complex(round(run.real), round(run.imag)) / 2


def _weld_rows(weldment: Weldment) -> Iterator[tuple[str, ...]]:
    for weld in weldment.welds:
        joined = ", ".join(f"{first}–{second}" for first, second in weld.pairs)
        throat = number(weld.throat) if weld.throat else "–"
        tight = "Yes" if weld.oil_tight else "No"
        yield label(weld), weld.name, _JOINTS[weld.joint], throat, tight, joined


def _bend_rows(weldment: Weldment) -> Iterator[tuple[str, ...]]:
    for item in weldment.items:
        for bend in item.flat.bends if item.flat else ():
            sizes = (bend.start, bend.end, bend.radius, bend.angle)
            yield str(item.number), *(number(size, 1) for size in sizes)


def _remarks(weldment: Weldment) -> list[str]:
    piece, tight = weldment.piece, any(weld.oil_tight for weld in weldment.welds)
    return [
        f"This is the piece before machining, as is blanks/{piece}-as-welded.step. Each face that "
        f"is machined has at least {number(weldment.allowance)} of stock, but for the screws' "
        "spot faces. Drill no holes.",
        f"Cut the plates to {PLATES}/{piece}-<item>.dxf; {CUT_LIST} has this list. Layer MARK is "
        "scribed on the outside, where ribs, ports, eyes and a hatch stand. A strip is bent away "
        "from its marked face. Contours allow for no kerf, root gap or shrinkage.",
        "Symbols to ISO 2553, system A. Each stands for every seam in its row of the table, where "
        "the first item of a pair has any bevel. All welds are continuous. Where two items lie "
        "flush, and leave no corner for the fillet, finish the bevel with a cap 1 to 2 high.",
        "Order plate to EN 10029 class C, or measure it: the rating allows nothing under size.",
        f"Quality level ISO 5817-{weldment.quality}, on which the walls' fatigue rating rests. "
        "Inspect all welds by eye, and those of the bosses and ribs for surface cracks too.",
        "Weld the oil-tight seams first. Notch each rib and foot to clear them. Where a boss's "
        "fillet would lie on a seam, grind the seam flush there first. Fill the wedge "
        "where a square edge meets a slope, and any gap too small for a plate. Dress all that "
        "stands into the cavity but the backing runs." * tight,
        f"{weldment.treatment}. Machine only after that.",
        "Leak test after that and again after machining: penetrant inside each oil-tight seam and "
        "developer outside, with no indication after an hour." * tight,
        f"General tolerances ISO 13920-{weldment.tolerances}. Y and Z run from the output shaft's "
        "axis. Masses are without weld metal.",
    ]


def weldment_sheet(context: Context, weldment: Weldment) -> Sheet:
    design = context.design
    assert design.train and design.casing
    finished = context.title(design.parts[weldment.piece])
    return drawn_weldment(finished, design.casing, design.train.graph.output, weldment)


def drawn_weldment(finished: Title, casing: Casing, output: str, weldment: Weldment) -> Sheet:
    """`finished` is the machined piece's title, and `output` the shaft that is the origin."""
    views = _Views(casing, output, weldment)
    heading = ("Item", "Qty", "Name", "Stock", "Size", "Before welding", "kg each")
    joints = ("Weld", "Seams", "Joint", "Throat a", "Oil-tight", "Items")
    bends = ("Item", "From", "To", "Inside radius", "Angle, °")
    listed = [
        *table("Cut list", [cut_row(item) for item in weldment.items], heading, 45.0, 250.0),
        *table("Welds", list(_weld_rows(weldment)), joints, 50.0),
        notes(_remarks(weldment), 160.0),
        *table("Bends, along the flat strip", list(_bend_rows(weldment)), bends),
    ]
    title = replace(
        finished,
        name=f"{finished.name}-weldment",
        title=f"{finished.title}, as welded",
        mass=weldment.mass,
    )
    least = min(135.0, 0.45 * views.extent)
    return compose(title, views.figures, listed, views.extent, least, "A2")
