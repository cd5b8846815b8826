"""The paper's design equations for doubly symmetric sections: Jyoti eq. 9, 14, 20 and 21."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Real, Truth
from corrosteel.design.csm import powers
from corrosteel.design.csm.base_curve import Actions, Limit
from corrosteel.design.csm.material import HardeningSteel
from corrosteel.design.csm.roots import last_safe
from corrosteel.design.symbols import Modulus
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.geometry.plates import Plate
from corrosteel.mechanics.section import Section

# Wpl,y/Wpl,z for which the powers of table 1 make sense. Beyond these, β falls as the force rises.
MODULUS_RATIOS = {"I": (1.0, 15.0), "box": (1.0, 7 / 3)}

_ELASTIC = Quantity("Wel,{i}", "Elastic modulus about {i}", "mm³", "corroded section")
_PLASTIC = Quantity("Wpl,{i}", "Plastic modulus about {i}", "mm³", "corroded section")
_FACTOR = Quantity("μ", "Factor on all the actions at which eq. 20 reaches 1", "", "found by search", Role.DETAIL)
_UTILISATION = ("U", "Utilisation of the cross-section", "", "actions grown in proportion", Role.DETAIL)
Compression = Annotated[Real, Given("Axial compression", "kN", "given")]
Moment = Annotated[Real, Given("Moment that acts", "kNm", "given", optional=True)]


@clause("Ncsm", "Resistance to compression", "kN", "Jyoti eq. 9")
def _compression(A: Floats, f_csm: Floats, gamma_M0: Real) -> Floats:
    return A * f_csm / gamma_M0


@clause("Mcsm,{i}", "Resistance to bending about {i}", "kNm", "Jyoti eq. 14")
def _bending(
    W_pl_i: Floats, W_el_i: Floats, E_sh: Real, E: Modulus, ratio: Floats, fy: Floats, gamma_M0: Real, squared: bool
) -> Floats:
    unyielded = (W_pl_i - W_el_i) / ratio ** (2.0 if squared else 1.2)
    return (W_pl_i + E_sh / E * W_el_i * (ratio - 1) - unyielded) * fy / gamma_M0


@clause("n", "Share of Ncsm at the limit", "", "N/Ncsm where the actions, grown in proportion, meet the surface")
def _force_share(mu: Floats, N: Compression, N_csm: Floats) -> Floats:
    return np.minimum(mu * N / N_csm, 1.0)


@clause("a", "Share of the area in the webs", "", "the webs' share of the area")
def _web_share(A_w: Annotated[Floats, Given("Area of the webs", "mm²")], A: Floats) -> Floats:
    return A_w / A


@clause("a_f", "Share of the area in the flanges", "", "share of the flanges between the webs")
def _flange_share(A_f: Annotated[Floats, Given("Area of one flange between the webs", "mm²")], A: Floats) -> Floats:
    return 2 * A_f / A


@clause("Wr", "Ratio of the plastic moduli", "", "Wpl,y/Wpl,z")
def _modulus_ratio(W_pl_y: Floats, W_pl_z: Floats) -> Floats:
    return W_pl_y / W_pl_z


@clause("MR,csm,{i}", "Resistance to bending about {i}, beside the force", "kNm", "Jyoti eq. 21")
def _reduced(M_csm_i: Floats, n: Floats, a_i: Floats, b_i: Floats) -> Floats:
    return M_csm_i * (1 - n**a_i) ** (1 / b_i)


@clause("Σ", "Check: the left side of eq. 20 at the limit, which is 1", "", "Jyoti eq. 20", Role.DETAIL)
def _interaction(
    mu: Floats,
    M_y: Moment,
    M_z: Moment,
    M_R_csm_y: Floats,
    M_R_csm_z: Floats,
    alpha: Floats,
    beta: Floats,
    biaxial: Truth,
) -> Floats:
    """With one moment it is M ≤ MR whatever α and β are, even where table 1 would make them negative."""
    about_y, about_z = mu * np.abs(M_y) / M_R_csm_y, mu * np.abs(M_z) / M_R_csm_z
    return np.where(biaxial, about_y**alpha + about_z**beta, about_y + about_z)


@clause(*_UTILISATION)
def _by_factor(mu: Floats) -> Floats:
    return 1 / mu


@clause(*_UTILISATION)
def _one_at_a_time(
    N: Annotated[Real, Given("Axial compression", "kN", "given", optional=True)],
    M_y: Moment,
    M_z: Moment,
    N_csm: Floats,
    M_csm_y: Floats,
    M_csm_z: Floats,
) -> Floats:
    return np.maximum(N / N_csm, np.maximum(np.abs(M_y) / M_csm_y, np.abs(M_z) / M_csm_z))


def _area(plate: Plate) -> Floats:
    return (plate.widths * plate.thickness).sum(axis=0)


def refuse_unsymmetric(work: Working, section: Section) -> None:
    elastic, top, bottom = section.elastic, section.plates.top, section.plates.bottom
    unequal = np.abs(_area(top) - _area(bottom)) > 1e-9 * elastic.A
    work.refuse(
        unequal | (elastic.zc != 0) | (elastic.yc != 0) | (elastic.Iyz != 0),
        "method",
        '"published" covers doubly symmetric sections only, and this loss is one-sided. Use "rigorous".',
    )


class DesignSurface:
    """Eq. 20 and 21 at one limiting strain, for actions whose N is not negative."""

    def __init__(self, work: Working, section: Section, steel: HardeningSteel, limit: Limit, actions: Actions) -> None:
        self.work = work = work.naming(ratio="εcsm/εy", mu="μ")
        self.section, self.ratio, self.actions = section, limit.strain_ratio, actions
        self.biaxial = (actions[1] != 0) & (actions[2] != 0)
        work.begin("Resistance to each action alone")
        compressed, *bent = (work if not work.recording or np.any(action) else work.aside() for action in actions)
        self.force = _compression(compressed, section.elastic.A, limit.stress, steel.gamma_M0)
        self.moments = []
        moduli = (section.Wel_y, section.Wpl_y), (section.Wel_z, section.Wpl_z)
        for axis, about, (Wel, Wpl) in zip("yz", bent, moduli, strict=True):
            named, squared = about.naming(i=axis), axis == "y" or section.plates.is_box
            Wel, Wpl = _ELASTIC(named, Wel), _PLASTIC(named, Wpl)
            self.moments.append(
                _bending(named, Wpl, Wel, steel.Esh, steel.E, self.ratio, steel.fy, steel.gamma_M0, squared)
            )
        self.Wr, self.reductions = self._proportions(work.silent())
        self._refuse_uncovered()

    def _proportions(self, work: Working) -> tuple[Floats, powers.Reductions]:
        section, plates, A = self.section, self.section.plates, self.section.elastic.A
        webs, flanges = _web_share(work, np.sum([_area(web) for web in plates.webs], axis=0), A), None
        if plates.is_box:
            left, right = plates.webs
            begin, end = plates.top.overlaps(left.high[-1], right.low[-1])
            flanges = _flange_share(work, ((end - begin) * plates.top.thickness).sum(axis=0), A)
        return _modulus_ratio(work, section.Wpl_y, section.Wpl_z), powers.reductions(work, self.ratio, webs, flanges)

    def _refuse_uncovered(self) -> None:
        low, high = MODULUS_RATIOS["box" if self.section.plates.is_box else "I"]
        self.work.refuse(
            self.biaxial & (self.ratio >= powers.CURVED_FROM) & ((self.Wr < low - 1e-9) | (self.Wr > high)),
            "method",
            f'"published" has powers for biaxial bending with Wpl,y/Wpl,z from {low:g} to {high:.3g},'
            ' and this section has {:.3g}. Use "rigorous".',
            self.Wr,
        )

    def _left_side(self, work: Working, factor: Floats, n: Floats) -> Floats:
        """Of eq. 20, with the actions grown by that factor."""
        (_, My, Mz), (a_y, b_y, a_z, b_z), is_box = self.actions, self.reductions, self.section.plates.is_box
        alpha = powers.alpha(work, self.ratio, n, self.Wr, is_box)
        beta = powers.beta(work, self.ratio, n, self.Wr, is_box)
        about_y = _reduced(work.naming(i="y", a_i="a_y", b_i="b_y"), self.moments[0], n, a_y, b_y)
        about_z = _reduced(work.naming(i="z", a_i="a_z", b_i="b_z"), self.moments[1], n, a_z, b_z)
        return _interaction(work, factor, My, Mz, about_y, about_z, alpha, beta, self.biaxial)

    def utilisation(self, are_real: bool = True) -> Floats:
        """For each stretch. Actions that only point the way to a resistance have no utilisation worth a step."""
        work, quiet, (N, My, Mz) = self.work, self.work.silent(), self.actions
        is_combined = work.recording and sum(bool(np.any(action)) for action in self.actions) > 1
        alone = _one_at_a_time(work if are_real and not is_combined else quiet, N, My, Mz, self.force, *self.moments)
        scale = np.where(alone > 0, alone, 1.0)

        def excess(share: Floats) -> Floats:
            # Bounded, because eq. 20 runs to infinity as N nears Ncsm.
            n = np.minimum(_force_share(quiet, factor := share / scale, N, self.force), 1 - 1e-15)
            return 1 - 2 / (1 + self._left_side(quiet, factor, n))

        factor = last_safe(excess, np.ones(alone.shape), 1e-12) / alone
        if not is_combined:
            return _by_factor(quiet, factor)
        work.begin("Interaction")
        n = _force_share(work, _FACTOR(work, factor), N, self.force)
        self._proportions(work)
        self._left_side(work, factor, n)
        return _by_factor(work, factor)
