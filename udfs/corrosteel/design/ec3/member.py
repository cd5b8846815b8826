"""A batch of members under assessment, with what the checks have in common."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.basics.errors import MALFORMED
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.classification import class_in_bending, class_in_compression
from corrosteel.design.ec3.cross_section import (
    Compressed,
    axial_resistance,
    compressed_area,
    design_force,
    major_modulus,
)
from corrosteel.design.grades import Steel, steel_of
from corrosteel.design.settings import Settings
from corrosteel.design.symbols import EndRatio
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.mechanics.section import Section


def section_for(members: Members, settings: Settings) -> Section:
    """The papers ignore fillets."""
    return members.section.without_fillets if settings.published else members.section


def refuse_short(work: Working, members: Members, length: Real, argument: str = "L") -> None:
    work.refuse(
        length < members.h,
        argument,
        "{:g} is less than the depth of the section, {:g} mm. Give the length in mm, not metres.",
        length,
        members.h,
    )


def moment_diagram(work: Working, settings: Settings, sense: Real) -> MomentDiagram:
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


@clause("Wy", "Modulus that limits the peak moment", "mm³", "the weaker of the two senses", Role.SUPPORT)
def _either_sense(
    W_y: Floats, W_y_r: Annotated[Floats, Given("Wy under the reversed moment", "mm³")], psi: EndRatio
) -> Floats:
    return np.minimum(W_y, W_y_r / np.maximum(-psi, 0.0))


class Moduli(NamedTuple):
    """Wy of each stretch in the diagram's main sense, and in the other if it ever reverses."""

    main: Floats
    reversed: Floats | None = None

    def weakest(self, work: Working, diagram: MomentDiagram) -> Floats:
        """The weakest stretch is taken to be wherever the moment is largest."""
        return (self.main if self.reversed is None else _either_sense(work, self.main, self.reversed, diagram.psi)).min(
            axis=0
        )


@dataclass
class Member:
    work: Working
    members: Members
    steel: Steel
    settings: Settings

    @cached_property
    def section(self) -> Section:
        section = section_for(self.members, self.settings)
        record_elastic(self.work, section)
        return section

    @cached_property
    def compression_class(self) -> Ints:
        return class_in_compression(self.work, self.section, self.steel.fy)

    @property
    def quiet_compression_class(self) -> Ints:
        """For a screening, which is no step of the working."""
        return class_in_compression(Working(), self.section, self.steel.fy)

    @cached_property
    def compressed_area(self) -> Compressed:
        return compressed_area(self.work, self.section, self.steel.fy, self.compression_class)

    def compression_resistance(self) -> Floats:
        """Nc,Rd of the weakest stretch, for a force on the as-new axis."""
        work, grade_class = self.work, self.compression_class
        work.begin("Compression")
        force = axial_resistance(work, self.section, self.steel.fy, grade_class).min(axis=0)
        return design_force(work.naming(i="c"), force, self.settings.gamma_M0)

    def bending_class(self, sense: Real, case: str = "") -> Ints:
        return class_in_bending(self.work, self.section, self.steel.fy, sense, case)

    def modulus(self, grade_class: Ints, sense: Real, case: str = "") -> Floats:
        """Wy of each stretch."""
        E, _ = self.settings.moduli()
        return major_modulus(self.work, self.section, self.steel.fy, E, grade_class, sense, case)

    def bending_moduli(self, diagram: MomentDiagram, case: str = "") -> tuple[Ints, Moduli]:
        """With the class in the diagram's main sense."""
        grade_class = self.bending_class(diagram.sense, case)
        self.work.begin("Bending about y")
        modulus = self.modulus(grade_class, diagram.sense, case)
        if not np.any(diagram.reversed_share):
            return grade_class, Moduli(modulus)
        reversed_class = self.bending_class(-diagram.sense, "reversed")
        self.work.begin("Bending about y, in either sense")
        return grade_class, Moduli(modulus, self.modulus(reversed_class, -diagram.sense, "reversed"))


def member_of(work: Working, members: Members, fy: str | Floats, settings: Settings, L: Floats | None = None) -> Member:
    """`fy` is a strength or a grade."""
    if L is not None:
        refuse_short(work, members, L)
    return Member(work, members, steel_of(work, fy, members), settings)
