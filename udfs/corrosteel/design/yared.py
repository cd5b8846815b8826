"""Yared (2018), chapters 6 to 8: an I-section without fillets that has lost steel from the outside of one flange."""

import numpy as np

from corrosteel.basics.arrays import Floats, Real, Truth
from corrosteel.design import yared_clauses as thesis
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section

_USE_RIGOROUS = ' Use "rigorous".'
NO_MINOR_AXIS = '"published" (Yared) has no bending about z.' + _USE_RIGOROUS
_ACTING_FORCE = Quantity(*thesis.ACTING_FORCE)
_CASE = Quantity("case", "How far the force reaches: the web, one flange or both", "", "Yared 7.5.1")
_CASES = np.array(["I, eq. 7.42", "II, eq. 7.43", "III, appendix A-6"])


class CorrodedFlange:
    """The thesis's model of a batch of members. Making one refuses the members that it does not cover."""

    def __init__(self, work: Working, members: Members, section: Section) -> None:
        work.refuse(members.is_box, "method", '"published" (Yared) covers I-sections only.' + _USE_RIGOROUS)
        work.begin("The corroded flange")
        plates, self.work = section.plates, work.naming(N_Ed="N_Ed")
        self.h, self.b, self.s, self.t = h, b, s, t = members.h, members.b, members.tw, members.tf
        self.hw = thesis.web_depth(work, h, t)
        self.A0 = thesis.area_as_new(work, b, t, self.hw, s)
        from_top, from_bottom = h / 2 - plates.top.high.min(axis=0), h / 2 + plates.bottom.low.max(axis=0)
        self.td = td = np.maximum(from_top, from_bottom)
        # The sense of bending that compresses the corroded flange; 0 for a sound section.
        self.side = np.where(td > 1e-9, np.sign(from_top - from_bottom), 0.0)
        self.Ad = thesis.area_lost(work, b, td)
        even = np.ptp(plates.top.high, axis=0) + np.ptp(plates.bottom.low, axis=0) < 1e-9
        work.refuse(
            ~even | (np.abs(section.elastic.A - (self.A0 - self.Ad)) > 1e-9 * self.A0),
            "method",
            '"published" (Yared) covers loss from the outer face of one flange only: "top" or "bottom".'
            + _USE_RIGOROUS,
        )
        self.zd = thesis.lever(work, h, td)
        self.delta_pl = thesis.plastic_shift(work, self.Ad, s)
        work.refuse(
            self.delta_pl >= self.hw / 2,
            "method",
            '"published" needs the plastic axis inside the web (Yared 9.1.1), but it has moved {:.4g} mm and the'
            " web ends at {:.4g} mm." + _USE_RIGOROUS,
            self.delta_pl,
            self.hw / 2,
        )

    def plastic_force(self, fy: Floats, N_Ed: Real | None = None, needed: Truth = True) -> Floats:
        """Eq. 7.1, where `needed`. Without N_Ed, the as-new squash load stands for it, as in appendix B-1."""
        h, flange, work = self.h, self.b * self.t, self.work
        limit = 2 * h * self.s * flange / (self.A0 * (0.8 * self.A0 + 2 * flange))
        work.refuse(
            needed & (self.Ad / self.A0 > limit + 1e-12),
            "method",
            '"published" holds up to an area loss of {:.1%} (Yared eq. 7.7), and this one is {:.1%}.' + _USE_RIGOROUS,
            limit,
            self.Ad / self.A0,
        )
        work.begin("Full yield in compression")
        squash = thesis.squash_load(work, self.A0, self.Ad, fy)
        N_Ed = thesis.squash_load_as_new(work, self.A0, fy) if N_Ed is None else _ACTING_FORCE(work, N_Ed)
        force = thesis.plastic_force(work, squash, thesis.moment_of_shift(work, N_Ed, self.delta_pl), h, self.delta_pl)
        work.refuse(
            needed & (force <= 0), "method", "Yared eq. 7.1 leaves no resistance at this loss and N_Ed." + _USE_RIGOROUS
        )
        work.remark(self.Ad > 0, "Eq. 7.1 takes the eccentricity to the plastic axis, which is very conservative.")
        return force

    def plastic_modulus(self) -> Floats:
        as_new = thesis.plastic_modulus_as_new(self.work, self.b, self.t, self.h, self.s, self.hw)
        return thesis.plastic_modulus(self.work, as_new, self.s, self.delta_pl, self.Ad, self.zd)

    def elastic_modulus(self) -> Floats:
        work, shift = self.work, thesis.elastic_shift(self.work, self.Ad, self.zd, self.A0)
        as_new = thesis.inertia_as_new(work, self.b, self.h, self.s, self.hw)
        inertia = thesis.inertia(work, as_new, self.A0, shift, self.b, self.td, self.Ad, self.zd)
        return thesis.elastic_modulus(work, inertia, self.h, self.td, shift)

    def refuse_uncovered_actions(self, N: Floats, sense: Real) -> None:
        self.work.refuse(N < 0, "N", '"published" (Yared) covers compression only.' + _USE_RIGOROUS)
        self.work.refuse(
            (self.side * sense < 0) & (N > 0),
            "method",
            '"published" (Yared 7.5) has the corroded flange in compression: "top" with sagging, or "bottom" with'
            " hogging." + _USE_RIGOROUS,
        )

    def plastic_moment_beside(self, fy: Floats, N: Floats) -> Floats:
        """Eq. 7.42, 7.43 and appendix A-6: a moment about the shifted plastic axis, to set against M + N δpl."""
        work, s, hw, td, Ad, delta = self.work, self.s, self.hw, self.td, self.Ad, self.delta_pl
        work.begin("Full yield under force and moment")
        modulus, n = self.plastic_modulus(), thesis.area_for_force(work, N, fy)
        if work.recording:
            case = 1 + (n >= s * hw - Ad) + (n > s * hw + Ad).astype(int)
            _CASE(work, _CASES[case - 1])
            work.remark(case == 2, "Case II is up to 0.8% above the plastic limit.")
            work.remark(case == 3, "Case III follows appendix A-6, as eq. 7.44 is miscopied. It jumps from case II.")
            thesis.moment_of_force(work, N, delta)
        near, flange = thesis.near_depth(work, hw, delta), thesis.flange_for_force(work, n, Ad, s, hw, delta, td)
        used = thesis.modulus_for_force(work, n, Ad, flange, s, hw, near, td, delta)
        return thesis.moment_beside(work, modulus, used, fy)
