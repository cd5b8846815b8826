"""The member from the side: its stretches, its supports and loads, and its moment diagrams."""

from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

import numpy as np

from corrosteel.geometry.outline import outline_loops
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.reports.drawings.canvas import Canvas
from corrosteel.reports.drawings.cross_section import stretch_label
from corrosteel.reports.page.document import Figure

_TOP, _BOTTOM, _MARGIN = 38, 56, 58
_DIAGRAM_DEPTH, _LETTER_WIDTH = 40, 6.2
_LOADS = {"moments": "end moments", "udl": "a distributed load", "point": "a point load at mid-span"}


class Loading(NamedTuple):
    """In mm, kN and kNm."""

    L: float
    N: float
    My: float
    Mz: float
    about_y: MomentDiagram
    about_z: MomentDiagram


def _force(value: float) -> str:
    return f"{value:.5g}".replace("-", "−")


def _stretches(canvas: Canvas, members: Members, L: float) -> list[str]:
    """Returns in words those that are too short to be labelled."""
    unlabelled = []
    ends, span = members.ends.ravel().tolist(), canvas.width - 2 * _MARGIN
    sound = outline_loops(members.as_new.plates.take((0, 0)))
    level = _BOTTOM + 32
    for stretch, (start, finish) in enumerate(pairwise(ends)):
        left, right = _MARGIN + start * span, _MARGIN + finish * span
        outline = outline_loops(members.plates.take((stretch, 0)))
        is_sound = len(outline[0]) == len(sound[0]) and np.allclose(np.concatenate(outline), np.concatenate(sound))
        canvas.box(left, _TOP, right, _BOTTOM, "sound" if is_sound else "damaged")
        if members.is_stepped:
            name, length = stretch_label(stretch), f"{(finish - start) * L:.0f}"
            if right - left > _LETTER_WIDTH * len(name):
                canvas.text((left + right) / 2, (_TOP + _BOTTOM) / 2, name)
            has_room = right - left > _LETTER_WIDTH * max(len(name), len(length))
            canvas.dimension((left, level), (right, level), length if has_room else "")
            if not has_room:
                unlabelled.append(f" {name} runs from {start * L:.0f} to {finish * L:.0f}.")
    level += 20 * members.is_stepped
    canvas.dimension((_MARGIN, level), (_MARGIN + span, level), f"L = {L:g}")
    for x in (_MARGIN, _MARGIN + span):
        canvas.shape([(x, _BOTTOM), (x - 6, _BOTTOM + 10), (x + 6, _BOTTOM + 10)])
        canvas.line((x, _BOTTOM + 14), (x, level + 4))
    return unlabelled


def _loads(canvas: Canvas, loading: Loading) -> None:
    left, right, axis = _MARGIN, canvas.width - _MARGIN, (_TOP + _BOTTOM) / 2
    diagram, way = loading.about_y, 1 if loading.My > 0 else -1
    if loading.My and diagram.load != "moments":
        rise, places = (16, np.linspace(left, right, 15)) if diagram.load == "udl" else (28, [(left + right) / 2])
        canvas.line((places[0], _TOP - rise), (places[-1], _TOP - rise))
        for x in places:
            canvas.arrow(*[(x, _TOP - rise), (x, _TOP - 1)][::way])
    for x, outwards, share in ((left, -1, 1.0), (right, 1, diagram.psi)):
        if loading.My * share and diagram.load == "moments":
            arc = [(x + outwards * 17 * cos(radians(a)), axis - 20 * sin(radians(a))) for a in range(-60, 91, 15)]
            canvas.arrow(*arc[:: way if share > 0 else -way])
        if loading.N:
            canvas.arrow(*[(x + outwards * 50, axis), (x + outwards * 22, axis)][:: 1 if loading.N > 0 else -1])
            canvas.text(x + outwards * 37, axis - 11, _force(abs(loading.N)))
            canvas.text(x + outwards * 37, axis + 11, "kN", style="faint")


def _diagram(canvas: Canvas, top: float, name: str, peak: float, diagram: MomentDiagram) -> None:
    """Sagging is drawn below the axis, on the side that is in tension."""
    span, fractions = canvas.width - 2 * _MARGIN, np.linspace(0.0, 1.0, 41)
    shares = np.sign(peak) * diagram.at(fractions)
    scale = _DIAGRAM_DEPTH / (max(shares.max(), 0) - min(shares.min(), 0))
    axis = top - scale * min(shares.min(), 0)
    curve = list(zip(_MARGIN + span * fractions, axis + scale * shares, strict=True))
    canvas.shape([(_MARGIN, axis), *curve, (_MARGIN + span, axis)], style="moment")
    canvas.text(_MARGIN - 8, top + _DIAGRAM_DEPTH / 2 - 6, name, "end")
    canvas.text(_MARGIN - 8, top + _DIAGRAM_DEPTH / 2 + 6, "kNm", "end", "faint")
    marked = ((0, "start"), (40, "end")) if diagram.load == "moments" else ((20, "middle"),)
    for place, anchor in marked:
        # Outside the diagram, on the side to which it leans here.
        x, y = curve[place]
        canvas.text(x, y + (9 if shares[place] >= 0 else -9), _force(abs(peak) * shares[place] + 0.0), anchor)


def elevation(members: Members, loading: Loading, width: float) -> Figure:
    moments = (("My", loading.My, loading.about_y), ("Mz", loading.Mz, loading.about_z))
    diagrams = [moment for moment in moments if moment[1]]
    top, pitch = _BOTTOM + 56 + 20 * members.is_stepped, _DIAGRAM_DEPTH + 32
    canvas = Canvas(width, top + pitch * len(diagrams) - 12, "Elevation, with the moment diagram")
    short = "".join(_stretches(canvas, members, loading.L))
    _loads(canvas, loading)
    for place, moment in enumerate(diagrams):
        _diagram(canvas, top + place * pitch, *moment)
    under = f", under {_LOADS[loading.about_y.load]}" if loading.My else ""
    return Figure(canvas.svg, f"Elevation{under}. Only lengths are to scale; orange is corroded.{short}")
