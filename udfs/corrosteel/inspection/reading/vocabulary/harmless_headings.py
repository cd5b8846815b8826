"""Headings whose numbers are known to be neither a loss nor an action: dates, photographs, grid lines and the like."""

import re
from functools import lru_cache

from corrosteel.inspection.reading.vocabulary.headings import Heading, read_heading
from corrosteel.inspection.reading.vocabulary.phrases import LOSS_WORD, plates_in, spaced

_PAINT = r"paint\w*|coat\w*|dft|galvani[sz]\w*|zinc|primer"
_BESIDE_PAINT = re.compile(
    rf"\b(excl?|incl?|\w+cluding|under|with|without|less|minus|no|before|after|through) ({_PAINT})\b"
    rf"|\b({_PAINT}) removed"
)
_OF_FORCE = re.compile(r"\b(kn|knm|kpa|kips?|[kp]lf|psf)\b")
# Whatever else the heading says, as in "Photo of hole".
_ALWAYS = re.compile(
    rf"\b({_PAINT}|photo\w*|foto\w*|pictures?|pics?|images?|img|bilde?r?|temperature|resistance|rd|calibrat\w*"
    r"|corrosion (rate|category|class|protection)|(no|number|count) of (readings|measurements|points))\b"
    r"|^(load ?case|(load )?comb(o|ination)|output ?case|lc|l c|case)( (no|nr|number|id|name|type))?$"
    r"|\b(readings?|measurement|point|defect|ut|report) (no|nr|number|id|ref|count)$|\bdate$|^date\b|\bs n$"
)
_AS_NEW = re.compile(r"\b(nominal|nom|original|orig|as new|as built|capacity)\b")
_CHANGE = re.compile(r"%|\b(percent|ratio|measured|remaining|actual|loads?|forces?|diff\w*|below)\b")
_STRUCTURAL = re.compile(
    r"\b(holes?|pit|pits|pitting|cracks?|perforat\w*|defects?|damage\w*|thick\w*|thk|readings?|measured|remaining"
    r"|residual|loads?|loading|forces?|moments?|shear|axial|torsion|reactions?|bending|stress|min|max|depth|bow"
    r"|deflection|sag|eccentricity|uplift|condition|severity|rating|[mnvp] ?(ed|sd|d|u))\b|^[mnvpt]( |$)"
)
PERSON = r"inspector|surveyor|engineer|operator|technician|by|initials|client|owner|contractor|prüfer|inspektør"
_PLACE = (
    r"grid|gridline|level|floor|storey|story|elevation|elev|el|deck|bay|zone|block|building|room|line|row|axis|pier"
    r"|bent|frame|truss|bridge|structure|module|site|location|position|pos|chainage|station|node|joint|easting"
    r"|northing|latitude|longitude|lat|lon|long|gps|coord\w*|tank|rack|aisle|berth|pile|quay|jetty|span|spacing"
    r"|akse|achse|etasje|ebene"
)
_OTHER = (
    r"year|yr|month|week|day|time|timestamp|when|due|built|installed|erected|constructed|inspected|surveyed|visit"
    r"|interval|checked|approved|signed|page|sheet|drawing|dwg|rev|revision|version|report|document|job|project|order"
    r"|wo|ticket|asset|serial|batch|lot|phase|group|index|seq|sequence|priority|cost|price|hours|qty|quantity|humidity"
    r"|rh|weather|temp|instrument|equipment|device|probe|couplant|velocity|frequency|phone|code|method|status|id|no|nr"
    r"|num|number|ref|reference|mark|tag|item|name|label|dato|datum|år|byggeår|byggår|baujahr|jahr|seite|tegning"
    r"|fig|figure|sketch|video|record|count|campaign|team|crew|shift|life|class|category|\w+(nr|nummer)"
)
_WHOLE = re.compile(
    r"[xyz]?|area|plan|unit|side|(next |last )?(inspection|survey|insp)|(self |unit |total )?(mass|weight)|s n|sl|sn"
)


def _subject(words: str) -> str:
    """The word that says what a heading is of: the last of "Inspection year", the first of "Year of inspection"."""
    return re.split(r" (?:of|for|in|at|to) ", words)[0].rpartition(" ")[2]


@lru_cache(maxsize=4096)
def is_harmless(label: str) -> bool:
    heading, words = read_heading(label), _BESIDE_PAINT.sub("", spaced(label))
    if _OF_FORCE.search(words):
        return bool(re.search(r"\b(resistance|capacity|rd|mass|weight)\b", words)) and not _CHANGE.search(words)
    if _ALWAYS.search(words) and not words.endswith(" to date"):
        return True
    if _AS_NEW.search(words):
        return not (_CHANGE.search(words) or LOSS_WORD.search(words))
    if _STRUCTURAL.search(words) or LOSS_WORD.search(words) or plates_in(words):
        return False
    # The last letter of "End A" is no unit.
    heading = Heading(None, label) if re.search(r"\b[ay]$", words) else heading
    name = spaced(re.sub(r"[(\[].*?[)\]]|°\w", " ", heading.name))
    subject, dimension = _subject(name), heading.unit.dimension if heading.unit else ""
    if dimension == "length":
        return bool(re.fullmatch(rf"{_PLACE}|[xyz]", subject))
    if dimension in ("force", "moment") or (dimension == "share" and subject not in ("humidity", "rh")):
        return False
    is_known = re.fullmatch(f"{PERSON}|{_PLACE}|{_OTHER}", subject) or _WHOLE.fullmatch(name)
    return bool(is_known) or dimension == "time" or label.endswith("#")
