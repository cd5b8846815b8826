"""A batch of members under assessment, with what the checks have in common."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from corrosteel.basics.errors import MALFORMED
from corrosteel.design.ec3.classification import class_in_bending, class_in_compression
from corrosteel.design.ec3.cross_section import Compressed, axial_area, compressed_area, major_modulus
from corrosteel.design.grades import Steel, steel_of
from corrosteel.design.settings import Settings
from corrosteel.mechanics.column_buckling import CriticalForces, critical_forces
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working


def section_for(members: Members, settings: Settings) -> Section:
    """The papers ignore fillets."""
    return members.section.without_fillets if settings.published else members.section


def refuse_short(work: Working, members: Members, length: Array, argument: str = "L") -> None:
    work.refuse(
        length < members.h,
        argument,
        "{:g} is less than the depth of the section, {:g} mm. Give the length in mm, not metres.",
        length,
        members.h,
    )


def moment_diagram(work: Working, settings: Settings, sense: Array) -> MomentDiagram:
    """The diagram that the options describe, unless they contradict each other."""
    transverse = settings.load != "moments"
    work.refuse(
        settings.load_level is not None and not transverse,
        "options",
        "load_level places a transverse load, but load=moments has none. Add load=udl or load=point, or leave it out.",
        code=MALFORMED,
    )
    work.refuse(
        (settings.psi != 1) & transverse,
        "options",
        "psi describes end moments, and cannot be combined with load=udl or load=point.",
        code=MALFORMED,
    )
    work.refuse(
        settings.C1 is not None and transverse and str(settings.load_level) != "centre",
        "options",
        "C1 alone would ignore the height of the load. Leave C1 out to have it computed, or add load_level=centre.",
        code=MALFORMED,
    )
    return MomentDiagram(settings.load, settings.psi, sense, settings.rise)


def column_forces(work: Working, members: Members, section: Section, L: Array, settings: Settings) -> CriticalForces:
    """The twist is taken to be held at the ends only, unless LT says otherwise."""
    Ly, Lz = (L if length is None else length for length in (settings.Ly, settings.Lz))
    LT = np.maximum(L, Lz) if settings.LT is None else settings.LT
    for name, length in (("Ly", Ly), ("Lz", Lz), ("LT", LT)):
        refuse_short(work, members, length, name)
    forces = critical_forces(section, members.ends, L, (Ly, Lz, LT), *settings.moduli())
    if work.recording:
        stepped = members.is_stepped and bool((Ly == L) & (Lz == L) & (LT == L))
        how = "stepped column, by beam elements" if stepped else "π² E I/L²"
        work.record("Ncr,y", forces.y, "kN", how)
        work.record("Ncr,z", forces.z, "kN", how)
        work.record("Ncr,T", forces.torsional, "kN", "torsional, or torsional-flexural where they couple; as-new axis")
        work.remark(
            members.is_stepped and not stepped, "With buckling lengths other than L, the weakest section is used."
        )
    return forces


@dataclass
class Member:
    work: Working
    members: Members
    steel: Steel
    settings: Settings
    _found: dict[str, Any] = field(default_factory=dict)

    def under(self, settings: Settings) -> "Member":
        """The same member under another moment diagram, sharing what has been found `once`."""
        return replace(self, settings=settings)

    def once(self, name: str, find: Callable[[], Any]) -> Any:
        """For what is the same under every moment diagram."""
        if name not in self._found:
            self._found[name] = find()
        return self._found[name]

    @property
    def section(self) -> Section:
        if "section" not in self._found:
            self._found["section"] = section_for(self.members, self.settings)
            self._found["section"].record_elastic(self.work)
        return self._found["section"]

    @property
    def compression_class(self) -> Array:
        return self.once("class", lambda: class_in_compression(self.work, self.section, self.steel.fy))

    @property
    def quiet_compression_class(self) -> Array:
        """For a screening, which is no step of the working."""
        return class_in_compression(Working(), self.section, self.steel.fy)

    @property
    def compressed_area(self) -> Compressed:
        return self.once(
            "area", lambda: compressed_area(self.work, self.section, self.steel.fy, self.compression_class)
        )

    def compression_resistance(self) -> Array:
        """Nc,Rd of the weakest stretch, for a force on the as-new axis."""
        area = axial_area(self.work, self.section, self.steel.fy, self.compression_class)
        return area.min(axis=0) * self.steel.fy / self.settings.gamma_M0

    def bending_class(self, sense: Array, label: str = "") -> Array:
        return class_in_bending(self.work, self.section, self.steel.fy, sense, label)

    def modulus(self, grade_class: Array, sense: Array, label: str = "") -> Array:
        """Wy of each stretch."""
        E, _ = self.settings.moduli()
        return major_modulus(self.work, self.section, self.steel.fy, E, grade_class, sense, label)

    def bending_moduli(self, diagram: MomentDiagram, label: str = "") -> tuple[Array, Array, Array]:
        """The class and Wy in the diagram's main sense, and Wy in the other (infinite if it never reverses)."""
        grade_class = self.bending_class(diagram.sense, label)
        modulus = self.modulus(grade_class, diagram.sense, label)
        if not np.any(diagram.reversed_share):
            return grade_class, modulus, np.inf
        reversed_class = self.bending_class(-diagram.sense, ", reversed")
        return grade_class, modulus, self.modulus(reversed_class, -diagram.sense, ", reversed")


def weakest(diagram: MomentDiagram, modulus: Array, reversed_modulus: Array) -> Array:
    """The modulus that limits the peak moment, taking the weakest stretch to be wherever the moment is largest."""
    return np.minimum(modulus, reversed_modulus / np.float64(diagram.reversed_share)).min(axis=0)


def member_of(work: Working, members: Members, fy: str | Array, settings: Settings, L: Array = None) -> Member:
    """`fy` is a strength or a grade."""
    if L is not None:
        refuse_short(work, members, L)
    return Member(work, members, steel_of(work, fy, members), settings)
