"""Cross-section class, EN 1993-1-1 5.5 and table 5.2, from the stresses in the corroded section."""

from collections.abc import Callable

import numpy as np

from corrosteel.design.ec3.parts import Part, compressed_share, outstand_buckling_factor, parts_of, stress_ratio
from corrosteel.mechanics.elastic import StressPlane
from corrosteel.mechanics.plastic_biaxial import collapse
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

TABLE = "EN 1993-1-1 table 5.2"


def _outstand_limits(first: Array, last: Array, yields_compressed: Array, tilted: bool) -> tuple[Array, Array, Array]:
    """Classes 1 and 2 take the tip as the compressed edge, which is the safe side of the table."""
    elastic: Array = 14.0
    if tilted:
        elastic = np.maximum(21 * np.sqrt(outstand_buckling_factor(stress_ratio(first, last), last >= first)), 14.0)
    return 9.0 / yields_compressed, 10.0 / yields_compressed, elastic


def _internal_limits(alpha: Array, psi: Array) -> tuple[Array, Array, Array]:
    mostly = alpha > 0.5 + 1e-9
    steep = 13 * alpha - 1
    elastic = np.where(psi > -1 + 1e-9, 42 / (0.67 + 0.33 * psi), 62 * (1 - psi) * np.sqrt(np.abs(psi)))
    return np.where(mostly, 396 / steep, 36 / alpha), np.where(mostly, 456 / steep, 41.5 / alpha), elastic


def _share_beyond(part: Part, axis: Array, sense: Array) -> Array:
    """α: the share of a part on the compressed side of the plastic axis."""
    beyond = np.where(sense > 0, part.last - axis, axis - part.first) / (part.last - part.first)
    return np.minimum(np.maximum(beyond, 0.0), 1.0)


def _strains_at_collapse(section: Section, pulled: Array, N: Array, My: Array, Mz: Array) -> StressPlane:
    """For the `pulled` cross-sections, as their actions grow in proportion. The others get uniform compression."""

    def strains(part: Section, *actions: Array) -> Array:
        return np.array(collapse(part.rectangles, part.elastic, actions)[1])

    uniform = np.array(StressPlane(1.0, 0.0, 0.0))[:, None, None]
    return StressPlane(*section.where(np.broadcast_to(pulled, section.shape), strains, uniform, N, My, Mz))


def classify(
    work: Working, section: Section, fy: Array, N: Array, My: Array, Mz: Array = 0.0, label: str = ""
) -> Array:
    """The class of each cross-section. N is held at its value while the moment grows to find α."""
    plates, elastic = section.plates, section.elastic
    epsilon = np.sqrt(235 / fy)
    bent_y, bent_z = np.not_equal(My, 0), np.not_equal(Mz, 0)
    tilted = bool(bent_z.any()) or not plates.symmetric
    plane = elastic.stresses(N, My, Mz)
    squashed = (N > 0) & ~bent_y & ~bent_z
    if squashed.any():
        plane = StressPlane(np.where(squashed, 1.0, plane.at_origin), plane.per_y * ~squashed, plane.per_z * ~squashed)
    noise = 1e-9 * (np.abs(plane.at_origin) + (np.abs(plane.per_y) + np.abs(plane.per_z)) * plates.top.edges[-1])
    sense = np.sign(My)
    axis = section.profile.axis(sense * N / fy) if bent_y.any() else 0.0
    strains: StressPlane | None = None
    work.record("ε", epsilon, "", f"√(235/fy), {TABLE}")

    worst: Array = 1
    for part in parts_of(plates, both_sides=tilted):
        first, last = part.edge_stresses(plane)
        t = part.t
        compressed = np.maximum(first, last) > noise
        if part.upright:
            in_bending = bent_y & ~bent_z if plates.is_box else bent_y
            alpha = np.where(in_bending, _share_beyond(part, axis, sense), compressed)
            # The deeper of the elastic and the plastic zone counts, and all of the web if they lie at opposite edges.
            zone = np.where((last >= first) == (sense > 0), np.maximum(compressed_share(first, last), alpha), 1.0)
            t = part.buckling_thickness(zone, sense > 0)
        else:
            alpha = (compressed | (sense * (part.offset - axis) > 0)).astype(float)
            if plates.is_box and bent_z.any():
                sideways = section.sideways_profile.axis(np.sign(Mz) * N / fy)
                alpha = np.where(bent_z & ~bent_y, _share_beyond(part, sideways, np.sign(Mz)), alpha)
        # A compression below the mean tension is a sliver. It counts as it is at collapse, and at its real stress.
        peak = np.maximum(np.maximum(first, last), 0.0)
        sliver = peak < -N / elastic.A
        if (at_tips := sliver & (alpha > 0) & bent_z).any():
            strains = strains or _strains_at_collapse(section, np.less(N, 0) & bent_z, N, My, Mz)
            alpha = np.where(at_tips, np.minimum(alpha, compressed_share(*part.edge_stresses(strains))), alpha)
        if part.outstand:
            limits = _outstand_limits(first, last, alpha, tilted)
        else:
            psi = stress_ratio(first, last)
            limits = _internal_limits(alpha, psi)
        slenderness = part.c / (t * epsilon * (1 + 1e-12))
        buckles = compressed & (slenderness > limits[2])
        if sliver.any():
            buckles &= ~sliver | (slenderness * np.sqrt(peak / fy) > limits[2])
        found = np.where(slenderness <= limits[1], 1 + (slenderness > limits[0]), 3 + buckles)
        if buckles.any():
            # Failing class 3 is final, whatever α: 5.5.2(8). But with N held, α stands for a larger moment than ψ
            # does, so there the part must fail at the stress that it really has: 5.5.2(9).
            stressed = np.where(N > 0, np.minimum(peak / fy, 1.0), 1.0)
            found = np.where(buckles & (slenderness * np.sqrt(stressed) > limits[2]), 4, found)
        worst = np.maximum(worst, found)
        if work.recording and np.any(compressed | (alpha > 0)):
            name = f"{part.name}{label}"
            work.record(f"c/t, {name}", part.c / t, "", f"{TABLE}, allowing for steps in thickness")
            if not part.outstand or at_tips.any():
                work.record(f"α, {name}", alpha, "", "compressed share, plastic")
            if not part.outstand:
                work.record(f"ψ, {name}", np.where(compressed, psi, np.nan), "", "stress ratio, elastic")
            work.record(f"class, {name}", found, "", TABLE)
    work.record(f"class{label}", worst, "", "EN 1993-1-1 5.5.2(6)")
    return worst


def class_in_bending(work: Working, section: Section, fy: Array, sense: Array, label: str = "") -> Array:
    return _kept(
        work, section, "class in bending", fy, sense < 0, lambda: classify(work, section, fy, 0.0, sense, 0.0, label)
    )


def class_in_compression(work: Working, section: Section, fy: Array) -> Array:
    label = ", compression"
    return _kept(
        work, section, "class in compression", fy, 0, lambda: classify(work, section, fy, 1.0, 0.0, 0.0, label)
    )


def _kept(work: Working, section: Section, name: str, fy: Array, side: Array, compute: Callable[[], Array]) -> Array:
    """Under one action alone the class depends on the steel only, and every check of the section asks for it."""
    return compute() if work.recording else section.remembered(name, fy, side, compute).astype(int)


def sideways_senses(section: Section, Mz: Array = 1.0) -> tuple[float, ...]:
    """A section with a patch is checked for Mz in both directions, and the worse counts."""
    return (1.0,) if section.plates.symmetric or not np.any(Mz) else (1.0, -1.0)


def class_under(work: Working, section: Section, fy: Array, N: Array, My: Array, Mz: Array, label: str = "") -> Array:
    """The class for the worse direction of Mz."""
    classes = [
        classify(work, section, fy, N, My, sense * np.abs(Mz), label if sense > 0 else f"{label}, Mz reversed")
        for sense in sideways_senses(section, Mz)
    ]
    return np.max(classes, axis=0)
