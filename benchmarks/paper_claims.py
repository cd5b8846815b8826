"""Recompute the claims of Sharifi and Rahgozar 2010 and of Jyoti et al. 2015, and print whether they hold.

python benchmarks/paper_claims.py
"""

import warnings
from collections import defaultdict

import numpy as np

import corrosteel as cs
from corrosteel.basics.arrays import Floats
from corrosteel.design.bs5950.buckling import E_BS5950, bending_strength
from corrosteel.design.minimum_curves import universal_beams
from corrosteel.design.working.keeping import Working
from corrosteel.geometry.shapes import catalogue

SPANS = ("short", "LE/ry=200", "LE/D=30")
LOSS = 0.5
FY = 355.0
TYPICAL = ("I 254x254x8.6x14.2", "I 200x200x9x15", "I 300x150x7.1x10.7", "BOX 200x200x8x8", "BOX 200x100x8x8")
# Table 1 of Sharifi and Rahgozar: top flange, bottom flange, upper web and lower web, in mm.
MEASURED_BEAMS = ((7.15, 5.13, 5.33, 3.02), (7.39, 5.21, 5.43, 4.11), (7.01, 4.2, 5.14, 3.01), (7.29, 7.09, 5.41, 4.34))


def report(claim: str, found: str, holds: bool | None = None) -> None:
    verdict = "" if holds is None else "  HOLDS" if holds else "  DOES NOT HOLD"
    print(f"  {claim}: {found}{verdict}")


def spread(shares: Floats) -> float:
    """In points of per cent of the as-new capacity, as the paper's figures plot it."""
    return float(100 * np.ptp(shares))


def strength_effect(names: list[str]) -> None:
    print("Section 4.2: py from 245 to 450 MPa moves the curve by under 0.5% at 50% loss, for any span")
    strengths = np.array([245.0, 275.0, 355.0, 450.0])
    for span in (*SPANS, 2000.0, 4000.0, 8000.0):
        own = spread(cs.RLTBC(LOSS, span, "UB 254x146x43", strengths))
        worst = 100 * np.ptp(cs.RLTBC(LOSS, span, names, strengths[:, None]), axis=0).max()
        report(f"span {span}", f"{own:.2f} on the paper's UB 254x146x43, at most {worst:.2f} on any UB", own < 0.5)


def curve_spreads(names: list[str]) -> None:
    print("Sections 4.3 and 4.4: at 50% loss, short spans spread by under 3% and LE/D = 30 by under 7%")
    for span, limit in zip(SPANS, (3.0, None, 7.0), strict=True):
        shares = cs.RLTBC(LOSS, span, names)
        families = defaultdict(list)
        for name, share in zip(names, shares, strict=True):
            families[name.rpartition("x")[0]].append(share)
        report(
            span,
            f"{100 * shares.min():.1f} ({names[shares.argmin()]}) to {100 * shares.max():.1f}"
            f" ({names[shares.argmax()]}), spread {spread(shares):.1f};"
            f" at most {max(map(spread, families.values())):.1f} within a serial size",
            None if limit is None else spread(shares) < limit,
        )
    own = 100 * cs.RLTBC(LOSS, "short", "UB 254x146x43")
    report("the paper's short-span minimum, UB 254x146x43", f"{own:.1f}")
    print("Section 5: the minimum curves differ by about 12% at 50% loss")
    losses = np.linspace(0.1, LOSS, 5)
    curves = np.array([cs.RLTBC(losses, span) for span in SPANS])
    for span, curve in zip(SPANS, curves, strict=True):
        report(f"{span}, loss 10% to 50%", ", ".join(f"{100 * share:.1f}" for share in curve))
    report("spread", f"{spread(curves[1:, -1]):.1f} between the long spans, {spread(curves[:, -1]):.1f} over all three")


def equation_15() -> None:
    print("Section 4.1: eq. 15 is within -5.0% to +6.5% of BS 5950")
    slenderness = np.arange(5.0, 351.0)
    for py in (275.0, 355.0):
        k = np.pi**2 * E_BS5950 / py
        inner = slenderness**2 + 0.007 * k * slenderness + k * (1 - 0.0028 * np.sqrt(k))
        approximate = 1.022 * np.pi**2 * E_BS5950 * inner / (inner**2 - k * slenderness**2)
        error = 100 * (approximate / bending_strength(Working(), slenderness, py, E_BS5950, welded=False) - 1)
        buckling = error[slenderness >= 0.4 * np.sqrt(k)]
        report(
            f"py {py:g}",
            f"{buckling.min():+.1f}% to {buckling.max():+.1f}% from λL0 to 350; up to {error.max():+.1f}% from λLT = 5",
            buckling.min() >= -5.0 and buckling.max() <= 6.5,
        )


def curves_against_the_standard(names: list[str]) -> None:
    print("Section 6: the curves serve any UB. Against MB_BS5950 on the same loss, with its class and unequal flanges:")
    lengths = {
        "short": cs.LECRIT(names, 275, "published"),
        "LE/ry=200": 200 * cs.SECPROP(names, "radius_z"),
        "LE/D=30": 30 * universal_beams()[1].D[:, 0],
    }
    for loss in (0.1, 0.3, LOSS):
        corroded = cs.CORRODE(names, "varying", loss)
        for span, LE in lengths.items():
            found = []
            for bending in ("sagging", "hogging"):
                shares = cs.MB_BS5950(corroded, 275, LE, {"bending": bending}) / cs.MB_BS5950(names, 275, LE)
                below = (shares < cs.RLTBC(loss, span)).sum()
                found.append(f"{bending} least {100 * shares.min():.1f}, {below} of {len(names)} below the curve")
            report(f"loss {loss:.0%}, {span}, curve {100 * cs.RLTBC(loss, span):.1f}", "; ".join(found))


def measured_beams() -> None:
    print("Table 1's beams as a UB 305x165x40, py 275, LE = 30 D: minimum curve; MB_BS5950 sagging, hogging")
    name, LE = "UB 305x165x40", 30 * catalogue()["UB 305x165x40"].h
    for number, readings in enumerate(MEASURED_BEAMS, 1):
        loss, section = 1 - (readings[0] + readings[1]) / 2 / 10.2, cs.MEASURED(name, *readings)
        shares = cs.MB_BS5950(section, 275, LE, {"bending": ["sagging", "hogging"]}) / cs.MB_BS5950(name, 275, LE)
        found = f"{100 * cs.RLTBC(loss, 'LE/D=30'):.1f}; {100 * shares[0]:.1f}, {100 * shares[1]:.1f}"
        report(f"beam {number}, loss {loss:.1%}", found)


def moment_shares(names: list[str]) -> None:
    print("Yared 5.2: published RMC over rigorous RMC, on every UB")
    for pattern in ("proportional", "varying"):
        for loss in (0.1, 0.3, LOSS):
            error = 100 * (cs.RMC(names, loss, pattern, "published") / cs.RMC(names, loss, pattern) - 1)
            report(f"{pattern} {loss:.0%}", f"{error.min():+.1f}% to {error.max():+.1f}%")


def at_strain_ratio(ratio: float) -> dict[str, float]:
    """The options that give it, a hair above so that rounding cannot pick the wrong column of table 1."""
    return {"slenderness": (0.25 / (ratio + 1e-9)) ** (1 / 3.6)}


def residuals(sections: list[str], ratio: float, steps: int) -> Floats:
    """100 (1 - c) of section IX, as (sections, directions). Positive means that the design surface is safe."""
    options, column = at_strain_ratio(ratio), np.array(sections)[:, None]
    shares = np.array([(i, j, steps - i - j) for i in range(steps + 1) for j in range(steps + 1 - i)]).T
    ends = [cs.NCSM(column, FY, options), *(cs.MCSM(column, FY, axis, None, options) for axis in "yz")]
    actions = [end * share / steps for end, share in zip(ends, shares, strict=True)]
    fibres, design = (cs.UTIL_CSM(column, FY, *actions, method, options) for method in ("rigorous", "published"))
    return 100 * (1 - fibres / design)


def surface_residuals() -> None:
    print("Section IX: at strain ratio 15 the residuals are under 3.5% for an I-section and about 2.5% for a box")
    for ratio in (15.0, 10.0, 5.0, 3.0, 2.0):
        for section, found in zip(TYPICAL, residuals(list(TYPICAL), ratio, 40), strict=True):
            limit = 2.55 if section.startswith("BOX") else 3.5
            holds = bool(np.abs(found).max() < limit) if ratio == 15 else None
            report(f"ratio {ratio:g}, {section}", f"{found.min():+.1f}% to {found.max():+.1f}%", holds)
    print("The same over the catalogue and over hollow sections (negative is unsafe)")
    hollow = [f"RHS 200x{b}x{t}" for b in (80, 100, 120, 150, 200) for t in (5, 8, 12.5)]
    for family, sections in (("I", list(catalogue())), ("RHS", hollow)):
        for ratio in (15.0, 5.0, 3.0, 2.0):
            found = residuals(sections, ratio, 12)
            worst = sections[np.nanmin(found, axis=1).argmin()]
            report(
                f"ratio {ratio:g}, {len(sections)} {family}",
                f"{np.nanmin(found):+.1f}% ({worst}) to {np.nanmax(found):+.1f}%;"
                f" {np.isnan(found).any(axis=1).sum()} refused",
            )


def equation_14() -> None:
    print("Section VI: eq. 14 approximates eq. 10 to 13 accurately. Over the fibre model, strain ratios 1 to 15:")
    options = {"slenderness": np.linspace(0.32, 0.68, 73)}
    for section in TYPICAL:
        found = []
        for axis in "yz":
            design, fibres = (cs.MCSM(section, FY, axis, method, options) for method in ("published", "rigorous"))
            error = 100 * (design / fibres - 1)
            found.append(f"about {axis} {error.min():+.1f}% to {error.max():+.1f}%")
        report(section, "; ".join(found))


def main() -> None:
    warnings.simplefilter("ignore")
    names = universal_beams()[0]
    print(f"SHARIFI AND RAHGOZAR 2010, over {len(names)} UB. Shares are in per cent of the as-new capacity.")
    strength_effect(names)
    curve_spreads(names)
    equation_15()
    curves_against_the_standard(names)
    measured_beams()
    moment_shares(names)
    print("\nJYOTI ET AL. 2015, with Esh = E/100 and table 1 as reconstructed")
    equation_14()
    surface_residuals()


if __name__ == "__main__":
    main()
