"""A batch of cross-sections with their constants, each computed once and only when asked for."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from corrosteel.basics.arrays import Floats, Index, Ints, Mask, Real, Truth
from corrosteel.geometry.plates import Plates, Scalar, picked
from corrosteel.geometry.rectangles import Rectangles, corner_rectangles, joined, plate_rectangles
from corrosteel.mechanics.elastic import Elastic, elastic_constants, peak_stress, wagner_integral
from corrosteel.mechanics.plastic import Profile, profile_of
from corrosteel.mechanics.plastic_biaxial import load_factor
from corrosteel.mechanics.torsion import torsion_constant
from corrosteel.mechanics.warping import Warping, warping_constants

Found = TypeVar("Found")
Other = TypeVar("Other", bound=float | np.ndarray)


def _inherited(compute: Callable[["Section"], Found]) -> cached_property[Found]:
    """A cached property. A part of a batch copies it from the whole, where that has found it already."""

    @wraps(compute)
    def copied_or_computed(section: "Section") -> Any:
        if section.origin is None or not section.has_found(compute.__name__):
            return compute(section)
        whole, index = section.origin
        found = getattr(whole, compute.__name__)
        if not isinstance(found, tuple):
            return picked(found, index)
        return type(found)(*(picked(piece, index) if np.ndim(piece) else piece for piece in found))

    return cached_property(copied_or_computed)


class Section:
    """The papers leave `fillets` out. `web_weight` below 1 is the share of the webs that shear leaves for bending."""

    def __init__(self, plates: Plates, fillets: bool = True, web_weight: Real = 1.0) -> None:
        self.plates = plates
        self.fillets = fillets
        self.web_weight = web_weight
        self.origin: tuple[Section, Index] | None = None
        self._kept: dict[str, tuple[Floats, Floats]] = {}
        self.shape = plates.r_top.shape

    @cached_property
    def without_fillets(self) -> "Section":
        if self.origin is None:
            return Section(self.plates, False, self.web_weight)
        whole, index = self.origin
        return whole.without_fillets.take(index, self.web_weight, self.plates)

    @cached_property
    def outline(self) -> Rectangles:
        """The plates alone, whose corners are the extreme fibres."""
        return plate_rectangles(self.plates, self.web_weight)

    @cached_property
    def rectangles(self) -> Rectangles:
        corners = corner_rectangles(self.plates) if self.fillets else []
        return joined([self.outline, *corners]) if corners else self.outline

    @_inherited
    def elastic(self) -> Elastic:
        return elastic_constants(self.rectangles, self.plates.symmetric)

    @_inherited
    def profile(self) -> Profile:
        return profile_of(self.rectangles)

    @cached_property
    def sideways_profile(self) -> Profile:
        return profile_of(self.rectangles.turned())

    @_inherited
    def It(self) -> Floats:
        return torsion_constant(self.plates)

    @_inherited
    def warping(self) -> Warping:
        return warping_constants(self.plates)

    @_inherited
    def zj(self) -> Floats:
        """The monosymmetry constant: positive when the top flange is the larger, which helps in sagging."""
        return self.warping.zs - wagner_integral(self.rectangles, self.elastic.stresses(0.0, 1.0, 0.0)) / 2

    @_inherited
    def Wel_y(self) -> Floats:
        return 1 / self.peak_stress(0.0, 1.0, 0.0)

    @_inherited
    def Wel_z(self) -> Floats:
        return 1 / self.peak_stress(0.0, 0.0, 1.0)

    @_inherited
    def Wpl_y(self) -> Floats:
        return self.plastic_modulus_beside(0.0)

    @_inherited
    def Wpl_z(self) -> Floats:
        if self.plates.symmetric:
            return self.sideways_profile.modulus()
        return load_factor(self.rectangles, self.elastic, (0.0, 0.0, 1.0))

    @_inherited
    def plastic_area(self) -> Floats:
        """The largest force on the as-new axis, over fy."""
        return 1 / self.plastic_stress(1.0, 0.0, 0.0)

    def peak_stress(self, N: Real, My: Real, Mz: Real) -> Floats:
        return peak_stress(self.outline, self.elastic.stresses(N, My, Mz))

    def plastic_modulus_beside(self, n: Real) -> Floats:
        """The sagging moment left beside a compression, both over fy. For hogging, pass -n."""
        if self.plates.symmetric:
            return self.profile.modulus(n)
        return load_factor(self.rectangles, self.elastic, (0.0, 1.0, 0.0), n)

    def plastic_stress(self, N: Real, My: Real, Mz: Real) -> Floats:
        """The least yield strength with which the section could carry these actions."""
        sloping = np.broadcast_to((Mz != 0) | (not self.plates.symmetric), self.shape)
        if sloping.all():
            return self._sloping_stress(N, My, Mz)
        level = np.where((N != 0) | (My != 0), self.profile.utilisation(N, My), 0.0)
        return self.where(sloping, Section._sloping_stress, level, N, My, Mz)

    def _sloping_stress(self, *actions: Real) -> Floats:
        return 1 / load_factor(self.rectangles, self.elastic, actions)

    def has_found(self, name: str) -> bool:
        return name in vars(self) or (self.origin is not None and self.origin[0].has_found(name))

    def take(self, index: Index, web_weight: Real = 1.0, plates: Plates | None = None) -> "Section":
        """Some of the cross-sections, by an index over stretches and members. Their `plates` may be at hand."""
        part = Section(plates or self.plates.take(index), self.fillets, web_weight)
        part.origin = (self, index)
        return part

    def remembered(self, name: str, given: Real, side: int | Truth, compute: Callable[[], Floats]) -> Floats:
        """What `compute` gives for each cross-section, kept for every part of the same batch.

        It may depend on one number that is `given`, and has a value of its own on the other `side`.
        """
        whole, places = self._within_whole
        places = 2 * places + side
        if name in whole._kept and (whole._kept[name][0][places] == given).all():
            return whole._kept[name][1].take(places, axis=-1)
        found, count = compute(), 2 * whole.plates.r_top.size
        if name not in whole._kept:
            whole._kept[name] = (np.full(count, np.nan), np.empty((*found.shape[:-2], count)))
        givens, values = whole._kept[name]
        givens[places], values[..., places] = given, found
        return found

    @property
    def _within_whole(self) -> tuple["Section", Ints]:
        """The batch that this was first taken from, and the flat place of each cross-section in it."""
        if self.origin is None:
            return self, np.arange(self.plates.r_top.size).reshape(self.shape)
        whole, places = self.origin[0]._within_whole
        return whole, picked(places, self.origin[1])

    def where(
        self, chosen: Mask, compute: Callable[..., NDArray[Scalar]], otherwise: Other, *values: Real | Ints
    ) -> NDArray[Scalar] | Other:
        """`compute(section, *values)` for the chosen cross-sections alone, and `otherwise` for the rest.

        With further axes in front, `chosen` picks a cross-section several times over.
        """
        if not chosen.any():
            return otherwise
        if chosen.ndim <= 2 and chosen.all():
            return compute(self, *values)
        shape = np.broadcast_shapes(chosen.shape, self.shape)
        index = tuple(places[None] for places in np.nonzero(np.broadcast_to(chosen, shape)))
        weight, *taken = (np.broadcast_to(value, shape)[index] for value in (self.web_weight, *values))
        computed = compute(self.take((index[-2], index[-1]), weight), *taken)
        result = np.array(np.broadcast_to(otherwise, (*computed.shape[:-2], *shape)), dtype=computed.dtype)
        result[(slice(None),) * (computed.ndim - 2) + index] = computed
        return result
