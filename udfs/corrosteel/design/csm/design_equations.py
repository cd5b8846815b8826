"""The paper's design equations for doubly symmetric sections: Jyoti eq. 9, 14, 20 and 21, with table 1."""

from typing import NamedTuple

import numpy as np

from corrosteel.design.csm.roots import last_safe
from corrosteel.geometry.plates import Plate
from corrosteel.mechanics.fibres import Material
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

TABLE = "Jyoti table 1, reconstructed"
# Below the first strain ratio every power is 1. From the second, an I-section takes its own second column.
CURVED_FROM, CONVERGED_FROM = 3.0, 5.0
# Wpl,y/Wpl,z for which the powers of table 1 make sense. Beyond these, β falls as the force rises.
MODULUS_RATIOS = {"I": (1.0, 15.0), "box": (1.0, 7 / 3)}


class Powers(NamedTuple):
    a_y: Array
    b_y: Array
    a_z: Array
    b_z: Array
    alpha: Array
    beta: Array


def _area(plate: Plate) -> Array:
    return (plate.widths * plate.thickness).sum(axis=0)


def refuse_unsymmetric(work: Working, section: Section) -> None:
    elastic, top, bottom = section.elastic, section.plates.top, section.plates.bottom
    unequal = np.abs(_area(top) - _area(bottom)) > 1e-9 * elastic.A
    work.refuse(
        unequal | (elastic.zc != 0) | (elastic.yc != 0) | (elastic.Iyz != 0),
        "method",
        '"published" covers doubly symmetric sections only, and this loss is one-sided. Use "rigorous".',
    )


def limiting_stress(material: Material) -> Array:
    """fcsm/fy, eq. 9."""
    return 1 + material.hardening * (material.compression_limit - 1)


def design_modulus(section: Section, material: Material, about_y: bool) -> Array:
    """Mcsm/fy, eq. 14."""
    Wpl, Wel = (section.Wpl_y, section.Wel_y) if about_y else (section.Wpl_z, section.Wel_z)
    ratio, power = material.compression_limit, 2.0 if about_y or section.plates.is_box else 1.2
    return Wpl + material.hardening * Wel * (ratio - 1) - (Wpl - Wel) / ratio**power


class DesignSurface:
    """Eq. 20 and 21 at one strain ratio. Forces are over fy, so a force is an area and a moment is a modulus."""

    def __init__(self, section: Section, material: Material) -> None:
        plates, A = section.plates, section.elastic.A
        self.is_box, self.ratio = plates.is_box, material.compression_limit
        self.area = A * limiting_stress(material)
        self.moduli = design_modulus(section, material, True), design_modulus(section, material, False)
        self.Wr = section.Wpl_y / section.Wpl_z
        self.web_share = sum(map(_area, plates.webs)) / A
        self.flange_share: Array = 0.0
        if self.is_box:
            left, right = plates.webs
            begin, end = plates.top.overlaps(left.high[-1], right.low[-1])
            self.flange_share = 2 * ((end - begin) * plates.top.thickness).sum(axis=0) / A

    def powers(self, n: Array) -> Powers:
        """Table 1, at n = N/Ncsm."""
        a, Wr = self.web_share, self.Wr
        about_z: tuple[Array, ...]
        if self.is_box:
            alpha = np.minimum(1.75 + Wr * (2 * n * n - 0.15), 1.7 + Wr)
            about_z = (self.flange_share + 1.2, 0.8, alpha, np.minimum(1.6 + (3.5 - 1.5 * Wr) * n * n, 3.7 - Wr))
        else:
            early = (2.0, 1.0, np.maximum(2 - 1.5 * n, 1.0), np.minimum(0.8 + 5 * n**2.2, 4.0))
            alpha = np.maximum(2 + 0.15 * Wr - 5 * n**1.5, 1.3)
            late = (8 * a + 1.2, 0.8 - 0.5 * a, alpha, np.minimum(0.8 + (15 - Wr) * n**2.2, 8.0))
            about_z = tuple(np.where(self.ratio < CONVERGED_FROM, *pair) for pair in zip(early, late, strict=True))
        return Powers(*(np.where(self.ratio < CURVED_FROM, 1.0, power) for power in (a + 1.2, 0.8, *about_z)))

    def reduced_moduli(self, n: Array, powers: Powers) -> tuple[Array, Array]:
        """MR,csm,y and MR,csm,z over fy, eq. 21."""
        about_y, about_z = (1 - n**powers.a_y) ** (1 / powers.b_y), (1 - n**powers.a_z) ** (1 / powers.b_z)
        return self.moduli[0] * about_y, self.moduli[1] * about_z

    def interaction(self, N: Array, My: Array, Mz: Array) -> Array:
        """The left side of eq. 20."""
        n = np.minimum(N / self.area, 1 - 1e-15)
        powers = self.powers(n)
        about_y, about_z = self.reduced_moduli(n, powers)
        # With one moment it is M ≤ MR whatever α and β are, even where table 1 would make them negative.
        alpha, beta = (np.where((My != 0) & (Mz != 0), power, 1.0) for power in (powers.alpha, powers.beta))
        return (np.abs(My) / about_y) ** alpha + (np.abs(Mz) / about_z) ** beta

    def needed(self, N: Array, My: Array, Mz: Array) -> Array:
        """The least fy that puts these actions on the surface. N is not negative."""
        alone = np.maximum(N / self.area, np.maximum(np.abs(My) / self.moduli[0], np.abs(Mz) / self.moduli[1]))
        scale = np.where(alone > 0, alone, 1.0)

        def excess(share: Array) -> Array:
            # Bounded, because eq. 20 runs to infinity as N nears Ncsm.
            return 1 - 2 / (1 + self.interaction(*(share * action / scale for action in (N, My, Mz))))

        return alone / last_safe(excess, np.ones(alone.shape), 1e-12)

    def refuse_uncovered(self, work: Working, My: Array, Mz: Array) -> None:
        low, high = MODULUS_RATIOS["box" if self.is_box else "I"]
        work.refuse(
            (My != 0) & (Mz != 0) & (self.ratio >= CURVED_FROM) & ((self.Wr < low - 1e-9) | (self.Wr > high)),
            "method",
            f'"published" has powers for biaxial bending with Wpl,y/Wpl,z from {low:g} to {high:.3g},'
            ' and this section has {:.3g}. Use "rigorous".',
            self.Wr,
        )

    def record(self, work: Working, section: Section, fy: Array, at_surface: tuple[Array, Array, Array]) -> None:
        """`fy` has the partial factor in it, and `at_surface` are the actions, over fy, that lie on the surface."""
        force, about_y, about_z = (bool(np.any(action)) for action in at_surface)
        if force:
            work.record("Ncsm", self.area * fy, "kN", "Jyoti eq. 9")
        for axis, bent, modulus in zip("yz", (about_y, about_z), self.moduli, strict=True):
            if bent:
                for kind in ("Wel", "Wpl"):
                    work.record(f"{kind},{axis}", getattr(section, f"{kind}_{axis}"), "mm³", "corroded section")
                work.record(f"Mcsm,{axis}", modulus * fy, "kNm", "Jyoti eq. 14")
        if force + about_y + about_z < 2:
            return
        n = np.minimum(at_surface[0] / self.area, 1.0)
        work.record("n", n, "", "N/Ncsm where the actions, grown in proportion, meet the surface")
        work.record("a", self.web_share, "", "the webs' share of the area")
        if self.is_box:
            work.record("a_f", self.flange_share, "", "share of the flanges between the webs")
        work.record("Wr", self.Wr, "", "Wpl,y/Wpl,z")
        powers = self.powers(n)
        for symbol, power in zip(("a_y", "b_y", "a_z", "b_z", "α", "β"), powers, strict=True):
            work.record(symbol, power, "", TABLE)
        for axis, modulus in zip("yz", self.reduced_moduli(n, powers), strict=True):
            work.record(f"MR,csm,{axis}", modulus * fy, "kNm", "Jyoti eq. 21")
