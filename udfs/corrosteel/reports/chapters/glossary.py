"""What the recorded symbols mean, and under which topic they belong. Words only: no value is worked out here."""

import re
from typing import NamedTuple

from corrosteel.design.life import OWN_LIFE
from corrosteel.working.keeping import Line

_INTERACTION = "Member interaction"
_CLASSIFICATION = "Classification"

# A symbol that means two things has its unit after it, in brackets. Under "" are those that stay with their neighbours.
_EUROCODE = {
    "Material and actions": {"load": "Load case", "fy": "Yield strength", "V": "Peak shear force"},
    "Section properties": {
        "A": "Area",
        "yc": "Sideways shift of the centroid",
        "zc": "Rise of the centroid",
        "Iy": "Second moment about y",
        "Iz": "Second moment about z",
        "Iyz": "Product of area",
    },
    "Torsional properties": {
        "It": "Torsion constant",
        "Iw": "Warping constant",
        "ys": "Sideways shift of the shear centre",
        "zs": "Rise of the shear centre",
    },
    "Elastic critical forces": {
        "Ncr,y": "Flexural, about y",
        "Ncr,z": "Flexural, about z",
        "Ncr,T": "Torsional",
        "Pcr": "Euler force",
    },
    _CLASSIFICATION: {
        "ε": "Material factor",
        "c/t": "Slenderness",
        "α": "Compressed share",
        "ψ": "Stress ratio",
        "class": "Class",
    },
    "Compression resistance": {"Nc,Rk": "Characteristic resistance"},
    "Buckling in compression": {
        "λy": "Relative slenderness",
        "λz": "Relative slenderness",
        "χy": "Reduction factor",
        "χz": "Reduction factor",
        "Nb,y,Rd": "Buckling resistance",
        "Nb,z,Rd": "Buckling resistance",
    },
    "Bending resistance": {"Wy": "Section modulus", "Wz": "Section modulus"},
    "Lateral-torsional buckling": {
        "zj": "Monosymmetry",
        "za": "Level of the load",
        "C1": "Moment factor",
        "Mz/My": "Moment from unsymmetry",
        "Mcr": "Elastic critical moment",
        "λLT": "Relative slenderness",
        "χLT": "Reduction factor",
        "Mb,Rd": "Buckling resistance",
    },
    "Shear": {
        "η": "Shear area factor",
        "Av": "Shear area",
        "Vpl,Rd": "Plastic resistance",
        "hw/tw": "Web depth to thickness",
        "kτ": "Buckling coefficient",
        "λw": "Relative slenderness",
        "χw": "Reduction factor",
        "Vb,Rd": "Shear buckling resistance",
    },
    "Web at the bearing": {
        "tw": "Web thickness",
        "kF": "Buckling coefficient",
        "Fcr": "Critical force",
        "m1": "Flange parameter",
        "m2": "Web parameter",
        "ly": "Effective loaded length",
        "λF": "Relative slenderness",
        "χF": "Reduction factor",
        "FRd": "Bearing resistance",
    },
    _INTERACTION: {
        "eN,y": "Eccentricity of N",
        "eN,z": "Eccentricity of N",
        **dict.fromkeys(("Cmy", "Cmz", "CmLT"), "Equivalent moment factor"),
        **dict.fromkeys(("kyy", "kyz", "kzy", "kzz"), "Interaction factor"),
        **dict.fromkeys(("N term", "My term", "Mz term"), "Share of the sum"),
    },
    "Plastic and first-yield resistance": {
        "A0": "Area as new",
        "Ad": "Area lost",
        "δpl": "Shift of the plastic axis",
        "δel": "Shift of the elastic axis",
        "δM": "Moment of the shift",
        "NplD": "Squash load of what remains",
        "N_Ed": "Axial force",
        "Npl,eff": "Effective plastic force",
        "zp": "Rise of the plastic axis",
        "Ieff,y": "Second moment about y",
        "Mpl,N": "Plastic moment beside N",
        **dict.fromkeys(("Wpl,y", "Wpl,eff"), "Plastic modulus"),
        **dict.fromkeys(("Wel,y", "Wel,eff"), "Elastic modulus"),
    },
    "Corrosion with time": {
        OWN_LIFE: "Life at the member's own rate",
        "U today": "Utilisation at the inspection",
        "A [µm]": "Corrosion law, factor",
        "B": "Corrosion law, exponent",
        "t [years]": "Time of exposure",
        "d [mm]": "Loss from one face",
        "Δd": "Further loss",
        "Δd to perforate": "Loss that perforates",
        "ends by": "What ends the life",
    },
    "Yield lines": {
        "[…]": "Factor of the pattern",
        "ΣθL": "Length times rotation",
        "tp(t)": "Plate thickness",
        "mp": "Plastic moment of the plate",
    },
    "": {
        "curve": "Buckling curve",
        "ρ": "Effective share of the width",
        "Aeff": "Effective area",
        "zc,eff": "Rise of the effective centroid",
        "kc": "Correction factor",
        "f": "Modification factor",
        "as new": "The same as new",
    },
}
_CSM = {
    "Material model": {"εy": "Yield strain", "Esh": "Strain-hardening modulus", "γM0": "Partial factor"},
    "Slenderness": {"c/t": "Width to thickness", "σ/σmax": "Share of stress", "λp": "Plate slenderness"},
    "Deformation capacity": {"εcsm/εy": "Limiting strain", "fcsm": "Limiting stress"},
    "Design surface": {
        "Ncsm": "Resistance to N alone",
        **dict.fromkeys(("Mcsm,y", "Mcsm,z"), "Resistance to that moment alone"),
        **dict.fromkeys(("MR,csm,y", "MR,csm,z"), "Resistance beside N"),
        **dict.fromkeys(("α", "β"), "Exponent"),
    },
    "Resistance": {
        "εA/εy": "Uniform strain",
        "εB/εy": "Strain from My",
        "εC/εy": "Strain from Mz",
        **{f"{action} at the limit": "Resistance" for action in ("N", "My", "Mz")},
    },
}
# The same letters mean other things in BS 5950, whose steps carry their meaning in their source.
_WITHOUT_GLOSSARY = ("MB_BS5950", "LECRIT", "RLTBC", "RMC", "THICKNESS", "CORRFIT")
_CLASSED_FOR = {
    "along the span": "along the span",
    "compression": "in compression",
    "bending": "in bending",
    "about z": "in bending about z",
}
_PLATE = re.compile("flange|web|left|right")
_CURVE_FOR = {"y": "Buckling in compression", "z": "Buckling in compression", "LT": "Lateral-torsional buckling"}


class Meaning(NamedTuple):
    topic: str = ""
    words: str = ""


def _by_symbol(topics: dict[str, dict[str, str]]) -> dict[str, Meaning]:
    return {symbol: Meaning(topic, words) for topic, symbols in topics.items() for symbol, words in symbols.items()}


_MEANINGS = _by_symbol(_EUROCODE)
# The method shares only these with the Eurocode: its α, for one, is an exponent.
_CSM_MEANINGS = _by_symbol({topic: _EUROCODE[topic] for topic in ("Material and actions", "Section properties")} | _CSM)


def meaning_of(function: str, line: Line, earlier: str) -> Meaning:
    """`line.symbol` may be followed by qualifiers, as in "class, web, bending". `earlier` is the topic so far."""
    symbol, *qualifiers = line.symbol.split(", ")
    known = {} if function in _WITHOUT_GLOSSARY else _CSM_MEANINGS if "CSM" in function else _MEANINGS
    topic, words = known.get(f"{symbol} [{line.unit}]") or known.get(symbol) or Meaning()
    if {"combined", "ΔMy", "without My"} & set(qualifiers) or (earlier == _INTERACTION and symbol in ("Wz", "curve")):
        topic, qualifiers = _INTERACTION, [word for word in qualifiers if word != "combined"]
    elif topic == _CLASSIFICATION:
        cases = [word for word in qualifiers if not _PLATE.search(word)]
        topic += "".join(f" {_CLASSED_FOR[case]}" if case in _CLASSED_FOR else f", {case}" for case in cases)
        qualifiers = [word for word in qualifiers if word not in cases]
    elif symbol == "curve" and qualifiers:
        topic = _CURVE_FOR.get(qualifiers[0], "")
    return Meaning(topic or earlier, ", ".join(filter(None, (words, *qualifiers))))
