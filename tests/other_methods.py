"""Seeded random calls of the functions that lie outside the Eurocode checks."""

BEAMS = ("IPE 300", "HEA 200", "UB 457x191x67", "UB 305x165x40", "I 900x300x6x12", "I 400x400x6x8", "I 600x200x7x14")
STOCKY = ("HEB 200", "HEB 300", "HEM 160", "IPE 200", "SHS 100x100x8", "RHS 200x100x10", "BOX 200x150x12x14")
ENVIRONMENTS = ("marine", "rural", "urban", "C3", "C5", "A=40; B=1")
BASE = {"a": 37.3, "b": 112.5, "c": 60, "d": 40, "f": 55, "g": 190, "j": 70, "k": 48}
END_PLATE = {"a": 63, "b": 65, "c": 23, "d": 23, "e": 37, "f": 72, "h": 275}


def corroded(chance, shapes, patterns=("uniform", "top", "bottom", "lower", "patch")):
    pattern = chance.choice(["", *patterns])
    if not pattern:
        return chance.choice(shapes)
    loss = (
        "patch top_outer 1.5 offset 0 width 60" if pattern == "patch" else f"{pattern} {chance.uniform(0.1, 1.6):.2f}"
    )
    return f"{chance.choice(shapes)}; {loss}{chance.choice(['', '', '', ' from 0.3 to 0.6'])}"


def _some(chance, *options):
    return "; ".join(option for option in options if chance.random() < 0.3)


def _steel(chance):
    return chance.choice([235, "S275", "S355", 460])


def _method(chance):
    return chance.choice([None, "published"])


def connections(chance):
    lines = [[chance.randint(40, 300), round(chance.uniform(0.2, 3), 2)] for _ in range(chance.choice([1, 3, 8, 40]))]
    base, end_plate = (
        "; ".join(f"{name}={size * chance.uniform(0.9, 1.1):.1f}" for name, size in sizes.items())
        for sizes in (BASE, END_PLATE)
    )
    for pattern in (("base", base), ("endplate", end_plate), ("lines", lines)):
        exposure = chance.choice([0, 12, 50]), chance.choice(ENVIRONMENTS), _some(chance, "faces=2", "coating_life=15")
        yield "YIELDMOMENT_T", *pattern, chance.choice([17.3, 30]), _steel(chance), *exposure


def inspections(chance):
    yield "CORRDEPTH", chance.choice([0, 8, 20, 75]), chance.choice(ENVIRONMENTS), chance.choice([None, 10])
    readings = [[round(chance.uniform(6.5, 7.6), 2) for _ in range(chance.choice([3, 5, 12, 60]))]]
    yield "THICKNESS", readings, chance.choice(["mean", "min", "cov", "characteristic"]), chance.choice([None, 7.4])
    yield "CORRFIT", [[10, 20, 30]], [[0.44, round(chance.uniform(0.6, 0.9), 2), 1.04]], chance.choice([None, 4])


def lives(chance):
    member = corroded(chance, BEAMS[:4]), _steel(chance), 3000, chance.choice(ENVIRONMENTS), chance.choice([0, 5, 30])
    actions = chance.choice([0, 100]), chance.choice([0, 30, 60, 400]), None, None
    yield "LIFE_COR", *member, *actions, _some(chance, "load=udl", "coating_life=10", "horizon=40", "growth=lower")


def continuous_strength(chance):
    options = _some(chance, "slenderness=0.41", "Esh=1500", "gamma_M0=1.05")
    for method, patterns in ((None, ("uniform", "top", "lower", "patch")), ("published", ("uniform",))):
        steel = corroded(chance, STOCKY, patterns), _steel(chance)
        N, My, Mz = (chance.choice(signs) * chance.randint(5, 40) for signs in ([0, 9, 9, -5], [0, 1, -1], [0, 0.5]))
        yield "UTIL_CSM", *steel, abs(N) if method else N, My, Mz, method, options
        yield chance.choice(
            [
                ("NCSM", *steel, f"{options}; method={method or 'rigorous'}".removeprefix("; ")),
                ("MCSM", *steel, chance.choice("yz"), method, options),
            ]
        )
        if chance.random() < 0.15:
            yield "CSMCURVE", *steel, 100, method, options


def british_standard(chance):
    beam, options = (corroded(chance, BEAMS), _steel(chance)), _some(chance, "bending=hogging", "E=210000")
    yield "MB_BS5950", *beam, chance.choice([1000, 3000, 8000]), options
    yield "LECRIT", *beam, _method(chance), options
    loss, span = round(chance.uniform(0, 0.55), 2), chance.choice(["short", "LE/ry=200", "LE/D=30", 4000])
    yield "RLTBC", loss, span, chance.choice([None, None, *BEAMS]), _steel(chance)
    yield "RMC", corroded(chance, BEAMS, ["top"]), loss, chance.choice(["varying", "proportional"]), _method(chance)


def limits(chance):
    method = _method(chance)
    patterns = ("top", "top", "bottom") if method else ("uniform", "top", "lower", "patch")
    section, fy = corroded(chance, (*BEAMS, *STOCKY[:5]), patterns), _steel(chance)
    yield "NPLEFF", section, fy, method, _some(chance, "N_Ed=300")
    yield chance.choice(["MPLEFF", "MELEFF"]), section, fy, method
    yield "MPLEFFN", section, fy, chance.choice([0, 100, 420, 480, 550, 900]), method, _some(chance, "bending=hogging")
    yield "NSECANT", section, fy, 4000
    yield "NCREFF", section, 4000, chance.choice(["y", "z", "torsional", None])
    yield "NBRD_COR", section, fy, 4000, method
    yield "MCR_COR", corroded(chance, BEAMS, ["lower", "uniform", "top"]), 4000, "published"
    yield "MBRD_COR", section, fy, 4000, "published"
    yield "UTIL_COR", section, fy, 3000, 200, 30, None, None, "method=published"
    quantities = ("A", "Iyz", "radius_y", "radius_z", "Wel_z", "Wpl_y", "It", "Iw", "zj", "zp", "ys", "area_loss")
    yield "SECPROP", section, chance.choice([*quantities, "face_loss", "nominal_tf"]), method


FAMILIES = (connections, inspections, lives, continuous_strength, british_standard, limits)
