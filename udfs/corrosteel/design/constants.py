"""The constants of a cross-section as steps of the working. They come from its geometry, so they have no formula."""

from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.section import Section

_A = Quantity("A", "Area", "mm²")
_I = Quantity("I{i}", "Second moment about {i}", "mm⁴")
_IYZ = Quantity("Iyz", "Product of area", "mm⁴")
_ZC = Quantity("zc", "Rise of the centroid", "mm", "centroid above the as-new centroid")
_YC = Quantity("yc", "Sideways shift of the centroid", "mm", "centroid to the right of the as-new centroid")
_IT = Quantity("It", "Torsion constant", "mm⁴", "plates, ends and junctions")
_IW = Quantity("Iw", "Warping constant", "mm⁶", "thin-walled theory")
_ZS = Quantity("zs", "Rise of the shear centre", "mm", "shear centre above the as-new centroid")
_YS = Quantity("ys", "Sideways shift of the shear centre", "mm", "shear centre to the right of the as-new centroid")


def record_elastic(work: Working, section: Section) -> None:
    if not work.recording:
        return
    work.begin("Section properties")
    elastic, sourced = (
        section.elastic,
        work.about(source="corroded section" + ", without fillets" * (not section.fillets)),
    )
    _A(sourced, elastic.A)
    _ZC(work, elastic.zc)
    _I(sourced.naming(i="y"), elastic.Iy)
    _I(sourced.naming(i="z"), elastic.Iz)
    if not section.plates.symmetric:
        _YC(work, elastic.yc)
        _IYZ(sourced, elastic.Iyz)


def record_torsional(work: Working, section: Section) -> None:
    if not work.recording:
        return
    work.begin("Torsional properties")
    _IT(work.about(source="closed section") if section.plates.is_box else work, section.It)
    _IW(work, section.warping.Iw)
    _ZS(work, section.warping.zs)
    if not section.plates.symmetric:
        _YS(work, section.warping.ys)
