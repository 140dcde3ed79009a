"""Spur and helical teeth, put on a turned blank without a boolean.

A tooth is six B-spline faces: two flanks, two fillets, a tip and a root land. They are made
once and copied round the axis with shared edges. The blank's rim is then swapped for them, and
the two flat faces beside it get the toothed outline as their outer boundary.
"""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.Geom import Geom_BSplineSurface, Geom_Curve, Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from gearcad.cad.splines import Spline, fit_curve, fit_turn, spline_surface
from gearcad.errors import GeometryError
from gearcad.mechanics.gears.tooth_form import ToothForm

# How far the faces may stray from the hobbed form, in modules: 0.06 µm per mm in all.
PROFILE_TOLERANCE = 4e-5
LEAD_TOLERANCE = 2e-5
_DEGREE = 4
_LEAST_LAND = 1e-4
_KERNEL_TOLERANCE = 1e-7
_SAME = 1e-6


@dataclass(frozen=True)
class Teeth:
    """Teeth round X from X = `start`, where one is centred `phase` degrees from +Y towards +Z."""

    form: ToothForm
    face_width: float
    blank_radius: float  # of the cylinder whose place they take
    start: float = 0.0
    phase: float = 0.0


@dataclass(frozen=True)
class _Band:
    """The faces of all the teeth, and their outline at each end, anticlockwise."""

    faces: list[TopoDS_Face]
    bottom: TopoDS_Wire
    top: TopoDS_Wire


def toothed_solid(form: ToothForm, face_width: float) -> cq.Solid:
    """A gear with no bore: axis Z from 0 to `face_width`, a tooth centred on +X at Z = 0."""
    band = _band(form, face_width, gp.XOY_s())
    ends = [
        _flat(band.bottom, [], gp.XOY_s(), 0.0, False),
        _flat(band.top, [], gp.XOY_s(), face_width, True),
    ]
    return _solid(band.faces + ends)


def cut_teeth(blank: cq.Solid, teeth: Teeth) -> cq.Solid:
    """Hob `blank`, whose axis is X.

    Over the face the blank is a plain cylinder with a flat face on each side.
    Whatever meets those faces (bore, hub, recess, hole, shaft) stays inside the root circle.
    """
    form, face_width, start = teeth.form, teeth.face_width, teeth.start
    frame = gp_Ax2(gp_Pnt(start, 0, 0), gp.DX_s(), gp.DY_s())
    band = _band(form, face_width, frame.Rotated(gp.OX_s(), math.radians(teeth.phase)))
    faces = blank.Faces()
    rims = [face for face in faces if _is_rim(face, teeth.blank_radius, start, face_width)]
    if len(rims) != 1:
        raise GeometryError(
            f"the blank has no plain rim of diameter {2 * teeth.blank_radius:.3f} mm "
            f"from X = {start:g} to {start + face_width:g} to cut the teeth in"
        )
    faces.remove(rims[0])
    rim_edges = set(rims[0].Edges())
    ends = []
    for outline, height, up in ((band.bottom, start, False), (band.top, start + face_width, True)):
        sides = [f for f in faces if _is_flat_at(f, height) and rim_edges & set(f.Edges())]
        holes = [w for side in sides for w in side.Wires() if not rim_edges & set(w.Edges())]
        if len(sides) != 1 or any(_reach(w) >= form.root_circle_radius - _SAME for w in holes):
            raise GeometryError(
                f"the blank's side at X = {height:g} is not flat from its rim down inside the root "
                f"diameter of {2 * form.root_circle_radius:.3f} mm: a bore, keyway, hub or "
                "shoulder breaks into the teeth"
            )
        faces.remove(sides[0])
        ends.append(_flat(outline, [wire.wrapped for wire in holes], frame, height - start, up))
    return _solid([face.wrapped for face in faces] + band.faces + ends)


def pitch_splines(form: ToothForm) -> list[Spline]:
    """One pitch, anticlockwise from the foot of a rising flank. Neighbours share end points.

    The root land is a face of its own because the kernel's volume integral is up to 1 % out on a
    face whose curvature jumps.
    """
    tolerance = PROFILE_TOLERANCE * form.module
    share, across = np.linspace(0, 1, 97), np.linspace(0, 2, 33)
    tip = fit_curve(form.tip(across - 1), tolerance, 3)
    flank = fit_curve(form.flank(share), tolerance, _DEGREE)
    trochoid, root = form.fillet(share), form.root(across)
    # Grazing undercut leaves the two curves a few nanometres apart.
    trochoid[0] = flank.poles[-1]
    lands = []
    if abs(root[-1] - root[0]) > _LEAST_LAND * form.module:
        lands.append(fit_curve(root, tolerance, 3))
    else:
        trochoid[-1] = form.root(1.0)
    fillet = fit_curve(trochoid, tolerance, _DEGREE)
    return [flank.mirrored(0), tip, flank, fillet, *lands, fillet.mirrored(math.pi / form.teeth)]


def _swept(profile: Spline, turn: Spline, length: float) -> Geom_BSplineSurface:
    """A screw motion is linear in the profile's poles, so the surface is their outer product."""
    plan = np.outer(profile.poles, turn.poles)
    heights = np.broadcast_to(length * turn.abscissae, plan.shape)
    return spline_surface(np.stack([plan.real, plan.imag, heights], -1), profile, turn)


def _band(form: ToothForm, face_width: float, frame: gp_Ax2) -> _Band:
    if not 0 < face_width < math.inf:
        raise GeometryError(f"face_width is {face_width}; expected above 0")
    turn = fit_turn(
        math.radians(form.twist(face_width)), LEAD_TOLERANCE * form.module / form.tip_circle_radius
    )
    masters = [_swept(profile, turn, face_width) for profile in pitch_splines(form)]
    # The teeth share one set of surfaces and curves, each under its own location.
    shared = [(s, s.UIso(0.0), s.VIso(0.0), s.VIso(1.0)) for s in masters]
    corners = [(s.Value(0.0, 0.0), s.Value(0.0, 1.0)) for s in masters]
    moves = [gp_Trsf() for _ in range(form.teeth)]
    for tooth, move in enumerate(moves):
        turned = frame.Rotated(frame.Axis(), 2 * math.pi * tooth / form.teeth)
        move.SetDisplacement(gp_Ax3(), gp_Ax3(turned))
    strips = [(at, *geometry) for at in map(TopLoc_Location, moves) for geometry in shared]

    builder = BRep_Builder()
    add, tolerance = builder.Add, _KERNEL_TOLERANCE

    def vertex(point: gp_Pnt) -> tuple[TopoDS_Vertex, TopoDS_Vertex]:
        """The vertex as an edge's start, and as an edge's end."""
        made = TopoDS_Vertex()
        builder.MakeVertex(made, point, tolerance)
        return made, made.Reversed()

    def edge(
        curve: Geom_Curve, at: TopLoc_Location, first: TopoDS_Vertex, last: TopoDS_Vertex
    ) -> TopoDS_Edge:
        made = TopoDS_Edge()
        builder.MakeEdge(made, curve, at, tolerance)
        add(made, first)
        add(made, last)
        return made

    lows = [vertex(low.Transformed(move)) for move in moves for low, _ in corners]
    highs = [vertex(high.Transformed(move)) for move in moves for _, high in corners]
    leads = [
        edge(lead, at, lows[i][0], highs[i][1]) for i, (at, _, lead, _, _) in enumerate(strips)
    ]
    # Every face spans the unit square, so its edges have the same four parameter curves.
    sides = [
        Geom2d_Line(gp_Pnt2d(u, v), gp_Dir2d(du, dv))
        for u, v, du, dv in ((0, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0), (0, 0, 0, 1))
    ]
    band = _Band([], TopoDS_Wire(), TopoDS_Wire())
    builder.MakeWire(band.bottom)
    builder.MakeWire(band.top)
    for this, (at, surface, _, bottom, top) in enumerate(strips):
        after = (this + 1) % len(strips)
        low = edge(bottom, at, lows[this][0], lows[after][1])
        high = edge(top, at, highs[this][0], highs[after][1])
        face, wire = TopoDS_Face(), TopoDS_Wire()
        builder.MakeFace(face, surface, at, tolerance)
        builder.MakeWire(wire)
        for side, boundary in zip(sides, (low, leads[after], high, leads[this]), strict=True):
            builder.UpdateEdge(boundary, side, face, tolerance)
        add(wire, low)
        add(wire, leads[after])
        add(wire, high.Reversed())
        add(wire, leads[this].Reversed())
        wire.Closed(True)
        add(face, wire)
        add(band.bottom, low)
        add(band.top, high)
        band.faces.append(face)
    band.bottom.Closed(True)
    band.top.Closed(True)
    return band


def _flat(
    outline: TopoDS_Wire, holes: list[TopoDS_Wire], frame: gp_Ax2, height: float, up: bool
) -> TopoDS_Face:
    """The end face `height` along `frame`. `holes` keep the sense that they had in the blank."""
    builder, face = BRep_Builder(), TopoDS_Face()
    plane = Geom_Plane(gp_Ax3(frame).Translated(gp_Vec(frame.Direction()) * height))
    builder.MakeFace(face, plane, _KERNEL_TOLERANCE)
    builder.Add(face, outline)
    if not up:
        face.Orientation(TopAbs_REVERSED)
    for hole in holes:
        builder.Add(face, hole)
    return face


def _solid(faces: list[TopoDS_Face]) -> cq.Solid:
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _is_rim(face: cq.Face, radius: float, start: float, length: float) -> bool:
    surface = BRepAdaptor_Surface(face.wrapped)
    if surface.GetType() != GeomAbs_Cylinder or abs(surface.Cylinder().Radius() - radius) > _SAME:
        return False
    heights = [vertex.X for vertex in face.Vertices()]
    ends = abs(min(heights) - start) + abs(max(heights) - start - length)
    return ends < _SAME and len(face.Edges()) == 3


def _is_flat_at(face: cq.Face, height: float) -> bool:
    flat = BRepAdaptor_Surface(face.wrapped).GetType() == GeomAbs_Plane
    return flat and all(abs(vertex.X - height) < _SAME for vertex in face.Vertices())


def _reach(wire: cq.Wire) -> float:
    """How far a wire of lines and arcs gets from the X axis."""
    reach = max(math.hypot(vertex.Y, vertex.Z) for vertex in wire.Vertices())
    for edge in wire.Edges():
        if edge.geomType() == "CIRCLE" and edge.IsClosed():
            centre = edge.arcCenter()
            reach = max(reach, math.hypot(centre.y, centre.z) + edge.radius())
    return reach
