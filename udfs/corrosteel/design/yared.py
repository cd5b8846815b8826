"""Yared (2018), chapters 6 to 8: an I-section without fillets that has lost steel from the outside of one flange."""

import numpy as np

from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

_USE_RIGOROUS = ' Use "rigorous".'
NO_MINOR_AXIS = '"published" (Yared) has no bending about z.' + _USE_RIGOROUS


class CorrodedFlange:
    """The thesis's model of a batch of members. Making one refuses the members that it does not cover."""

    def __init__(self, work: Working, members: Members, section: Section) -> None:
        work.refuse(members.is_box, "method", '"published" (Yared) covers I-sections only.' + _USE_RIGOROUS)
        plates, self.work = section.plates, work
        self.h, self.b, self.s, self.t = h, b, s, t = members.h, members.b, members.tw, members.tf
        self.hw = h - 2 * t
        self.A0 = 2 * b * t + self.hw * s
        from_top, from_bottom = h / 2 - plates.top.high.min(axis=0), h / 2 + plates.bottom.low.max(axis=0)
        self.td = td = np.maximum(from_top, from_bottom)
        # The sense of bending that compresses the corroded flange; 0 for a sound section.
        self.side = np.where(td > 1e-9, np.sign(from_top - from_bottom), 0.0)
        self.Ad = b * td
        even = np.ptp(plates.top.high, axis=0) + np.ptp(plates.bottom.low, axis=0) < 1e-9
        work.refuse(
            ~even | (np.abs(section.elastic.A - (self.A0 - self.Ad)) > 1e-9 * self.A0),
            "method",
            '"published" (Yared) covers loss from the outer face of one flange only: "top" or "bottom".'
            + _USE_RIGOROUS,
        )
        self.zd = (h - td) / 2
        self.delta_pl = self.Ad / (2 * s)
        work.refuse(
            self.delta_pl >= self.hw / 2,
            "method",
            '"published" needs the plastic axis inside the web (Yared 9.1.1), but it has moved {:.4g} mm and the'
            " web ends at {:.4g} mm." + _USE_RIGOROUS,
            self.delta_pl,
            self.hw / 2,
        )
        work.record("A0", self.A0, "mm²", "as new, without fillets")
        work.record("Ad", self.Ad, "mm²", "Yared eq. 7.4")
        work.record("δpl", self.delta_pl, "mm", "Yared eq. 7.3")

    def plastic_force(self, fy: Array, N_Ed: Array = None, needed: Array = True) -> Array:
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
        N_Ed = self.A0 * fy if N_Ed is None else N_Ed
        squash, moment = (self.A0 - self.Ad) * fy, N_Ed * self.delta_pl
        force = squash - moment * h / (2 * (h / 2 - self.delta_pl) * (h / 2 + self.delta_pl))
        work.refuse(
            needed & (force <= 0), "method", "Yared eq. 7.1 leaves no resistance at this loss and N_Ed." + _USE_RIGOROUS
        )
        work.record("NplD", squash, "kN", "Yared eq. 7.5")
        work.record("N_Ed", N_Ed, "kN", "the force taken to act at δpl")
        work.record("δM", moment, "kNm", "Yared eq. 7.2")
        work.record("Npl,eff", force, "kN", "Yared eq. 7.1")
        work.remark(self.Ad > 0, "Eq. 7.1 takes the eccentricity to the plastic axis, which is very conservative.")
        return force

    def plastic_modulus(self) -> Array:
        """Eq. 7.23."""
        as_new = self.b * self.t * (self.h - self.t) + self.s * self.hw**2 / 4
        modulus = as_new + self.s * self.delta_pl**2 - self.Ad * (self.zd + self.delta_pl)
        self.work.record("Wpl,eff", modulus, "mm³", "Yared eq. 7.23")
        return modulus

    def elastic_modulus(self) -> Array:
        """Eq. 7.28 to 7.31, with the extreme fibre of eq. 7.18."""
        as_new = (self.b * self.h**3 - (self.b - self.s) * self.hw**3) / 12
        shift = self.Ad * self.zd / (self.A0 - self.Ad)
        inertia = as_new + self.A0 * shift**2 - self.b * self.td**3 / 12 - self.Ad * (self.zd + shift) ** 2
        # A stocky web can leave the sound flange the farther from the centroid.
        modulus = inertia / np.maximum(self.h / 2 - self.td + shift, self.h / 2 - shift)
        self.work.record("δel", shift, "mm", "Yared eq. 7.31")
        self.work.record("Ieff,y", inertia, "mm⁴", "Yared eq. 7.29")
        self.work.record("Wel,eff", modulus, "mm³", "Yared eq. 7.28, with the fibre of eq. 7.18")
        return modulus

    def refuse_uncovered_actions(self, N: Array, sense: Array) -> None:
        self.work.refuse(N < 0, "N", '"published" (Yared) covers compression only.' + _USE_RIGOROUS)
        self.work.refuse(
            (self.side * sense < 0) & (N > 0),
            "method",
            '"published" (Yared 7.5) has the corroded flange in compression: "top" with sagging, or "bottom" with'
            " hogging." + _USE_RIGOROUS,
        )

    def plastic_moment_beside(self, fy: Array, N: Array) -> Array:
        """Eq. 7.42, 7.43 and appendix A-6: a moment about the shifted plastic axis, to set against M + N δpl."""
        n, s, hw, td, delta = N / fy, self.s, self.hw, self.td, self.delta_pl
        web, near = s * hw, hw / 2 - delta
        flange_used = (n - self.Ad - web) * (hw / 2 + delta) / (td + hw)
        case = 1 + (n >= web - self.Ad) + (n > web + self.Ad).astype(int)
        used = np.choose(
            case - 1,
            [
                n * n / (4 * s),
                near * (n - s * near),
                2 * flange_used * (near + td) + self.Ad * (near + td / 2) + s * near**2 + s * delta * hw,
            ],
        )
        moment = (self.plastic_modulus() - used) * fy
        if self.work.recording:
            equation = np.array(["I, eq. 7.42", "II, eq. 7.43", "III, appendix A-6"])[case - 1]
            self.work.record("case", equation, "", "Yared 7.5.1")
            self.work.record("N δpl", N * delta, "kNm", "add this to the applied moment: Yared eq. 8.32")
            self.work.remark(case == 2, "Case II is up to 0.8% above the plastic limit.")
            self.work.remark(
                case == 3, "Case III follows appendix A-6, as eq. 7.44 is miscopied. It jumps from case II."
            )
        return moment
