"""The share of its capacity that a beam keeps as it thins: Sharifi and Rahgozar 2010, and Yared 5.2."""

from functools import cache
from typing import NamedTuple

import numpy as np

from corrosteel.design.bs5950 import E_BS5950, BucklingConstants, bending_strength, buckling_constants
from corrosteel.geometry.damage import VARYING_SHARES
from corrosteel.geometry.shapes import catalogue
from corrosteel.mechanics.members import PERFORATED, Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

# The paper's beams lost up to 45%, and its claims are made at this loss.
LARGEST_STUDIED_LOSS = 0.5


class Span(NamedTuple):
    """The effective length is `value` times its `group`: "short" (eq. 18), "ry" or "D" of the new beam, or "mm"."""

    group: str
    value: float = 1.0


class ThreePlates(NamedTuple):
    """The paper's beam, without fillets. B, D and hw stay as new while the plates thin."""

    D: Array
    B: Array
    t: Array
    T: Array
    hw: Array

    @classmethod
    def new(cls, D: Array, B: Array, t: Array, T: Array) -> "ThreePlates":
        return cls(D, B, t, T, D - 2 * T)

    def decayed(self, loss: Array) -> "ThreePlates":
        """Eq. 1a and 1b: the two flanges and the two parts of the web are averaged."""
        return self._replace(T=self.T * (1 - loss), t=self.t * (1 - 0.5 * loss))

    @property
    def Sx(self) -> Array:
        """Eq. 1c and 1d."""
        return self.B * self.T * (self.D - self.T) + self.t * self.hw**2 / 4

    def constants(self, work: Working) -> BucklingConstants:
        D, B, t, T, hw = self
        Ix = B * T * ((D - T) ** 2 / 2 + T * T / 6) + t * hw**3 / 12
        Iy, J = (2 * T * B**3 + hw * t**3) / 12, (2 * B * T**3 + hw * t**3) / 3
        return buckling_constants(work, 2 * B * T + hw * t, Ix, Iy, J, self.Sx, D - T)


@cache
def universal_beams() -> tuple[list[str], ThreePlates]:
    """Every UB of the catalogue, along an axis ahead of the one over the members."""
    shapes = [shape for name, shape in catalogue().items() if name.startswith("UB ")]
    sizes = np.array([(shape.h, shape.b, shape.tw, shape.tf) for shape in shapes]).T[:, :, None]
    return [shape.name for shape in shapes], ThreePlates.new(*sizes)


def refuse_perforation(work: Working, loss: Array, pattern: str, thinnest: Array) -> None:
    share, plate = (max(VARYING_SHARES), "the bottom flange") if pattern == "varying" else (1.0, "every plate")
    work.refuse(
        thinnest * (1 - share * loss) <= PERFORATED,
        "loss",
        f'{{:g}} eats through {plate}: the "{pattern}" pattern needs a fraction below {1 / share:.3g}.',
        loss,
    )


def _buckling_moment(work: Working, constants: BucklingConstants, LE: Array, py: Array, welded: bool) -> Array:
    constants.record(work)
    return constants.Sx * bending_strength(work, constants.slenderness(work, LE), py, E_BS5950, welded)


def effective_length(work: Working, beam: ThreePlates, basis: str, value: Array, py: Array) -> Array:
    """Set on the new beam: corrosion does not move the restraints."""
    if basis == "short":
        return beam.constants(work).published_critical_length(py, E_BS5950)
    return value * (beam.constants(work).ry if basis == "ry" else beam.D if basis == "D" else 1.0)


def buckling_share(
    work: Working, beam: ThreePlates, loss: Array, basis: str, value: Array, py: Array, welded: bool = False
) -> Array:
    """RLTBC: Mb of the decayed beam over Mb as new, both with the plastic modulus."""
    LE, decayed = effective_length(work, beam, basis, value, py), beam.decayed(loss)
    work.record("LE", LE, "mm", "of the new beam, Sharifi eq. 18" if basis == "short" else "the same before and after")
    as_new = _buckling_moment(work.silent(), beam.constants(work), LE, py, welded)
    work.record("Mb as new", as_new, "kNm", "Sharifi eq. 10, without fillets")
    work.record("Tc", decayed.T, "mm", "mean flange thickness, Sharifi eq. 1a")
    work.record("tc", decayed.t, "mm", "mean web thickness, Sharifi eq. 1b")
    left = _buckling_moment(work, decayed.constants(work), LE, py, welded)
    work.record("Mb", left, "kNm", "Sharifi eq. 10, with Sx of eq. 1c")
    return left / as_new


def minimum_curve(work: Working, loss: Array, basis: str, value: Array, py: Array) -> Array:
    """The least RLTBC of any UB, Sharifi section 5. `py` may differ from beam to beam."""
    names, beams = universal_beams()
    shares = buckling_share(work.silent(), beams, loss, basis, value, py)
    if work.recording:
        least = int(shares.argmin())
        work.record("section", names[least], "", f"keeps the least of the {len(names)} UB in the catalogue")
        strength = np.broadcast_to(py, shares.shape)[least]
        work.record("py", strength, "MPa", "design strength")
        buckling_share(work, ThreePlates(*(size[least] for size in beams)), loss, basis, value, strength)
        work.record("greatest share", shares.max(), "", f"kept by {names[int(shares.argmax())]}")
    return shares.min(axis=0)


def published_moment_share(work: Working, beam: ThreePlates, loss: Array, pattern: str) -> Array:
    """RMC by Yared eq. 5.5, 5.6 and 5.10."""
    spared, source = (beam.t * beam.hw**2 / 8, "5.6") if pattern == "varying" else (0.0, "5.5")
    left = beam.Sx - loss * (beam.Sx - spared)
    work.record("ZxN", beam.Sx, "mm³", "plastic modulus as new, without fillets: Sharifi eq. 1d")
    work.record("Zxc", left, "mm³", f"Yared eq. {source}")
    work.remark(pattern == "varying", "Eq. 5.6 averages the flanges, so it overstates what the unequal flanges carry.")
    return left / beam.Sx


def moment_share(work: Working, members: Members, loss: Array, pattern: str) -> Array:
    """RMC as Yared eq. 5.10 defines it, from the plastic moduli of the real sections."""
    as_new = Section(members.as_new.plates).Wpl_y[0]
    left = Section(members.corroded(pattern, loss).plates).Wpl_y
    work.record("Wpl,y as new", as_new, "mm³", "with fillets")
    work.record("Wpl,y", left, "mm³", f'after the "{pattern}" loss')
    return left.min(axis=0) / as_new
