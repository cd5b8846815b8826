"""The options of a calculation, with their defaults. A number is one float, or an array over the members."""

from dataclasses import dataclass

from corrosteel.working.keeping import Array

POISSON = 0.3


@dataclass(frozen=True)
class Settings:
    """None means that the value follows from the member, or is left unsaid. `stated` names those that were given."""

    bending: str = "sagging"
    load: str = "moments"
    psi: Array = 1.0
    psi_z: Array = 1.0
    load_level: str | Array = None
    C1: Array = None
    ltb: str = "general"
    curve: str | None = None
    curve_y: str | None = None
    curve_z: str | None = None
    curve_LT: str | None = None
    Ly: Array = None
    Lz: Array = None
    LT: Array = None
    gamma_M0: Array = 1.0
    gamma_M1: Array = 1.0
    E: Array = None
    G: Array = None
    eta: Array = None
    stiffeners: Array = None
    end_post: str = "nonrigid"
    bearing: Array = None
    position: str = "end"
    overhang: Array = 0.0
    support: str | None = None
    diagram: str | None = None
    uplift: str | None = None
    distortion: str | None = None
    method: str | None = None
    growth: str = "uniform"
    N_Ed: Array = None
    slenderness: Array = None
    Esh: Array = None
    faces: Array = 1.0
    coating_life: Array = 0.0
    horizon: Array = 200.0
    # No options, but for the verdict's readings: see MomentDiagram, and every diagram with this peak at once.
    rise: Array = None
    envelope: bool = False
    stated: frozenset[str] = frozenset()

    @property
    def sense(self) -> float:
        return 1.0 if self.bending == "sagging" else -1.0

    @property
    def published(self) -> bool:
        return self.method == "published"

    @property
    def restrained(self) -> bool:
        return self.ltb in ("restrained", "restrained_both")

    @property
    def diagram_known(self) -> bool:
        return self.load != "worse" and not self.stated.isdisjoint(("load", "psi"))

    def moduli(self, default_E: float = 210000.0) -> tuple[Array, Array]:
        """E and G."""
        E = default_E if self.E is None else self.E
        return E, E / (2 * (1 + POISSON)) if self.G is None else self.G
