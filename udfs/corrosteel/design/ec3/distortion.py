"""How far a thin web may lower the critical moment of beam theory, which keeps the web straight.

It is a cautious estimate, to decide whether to ask. No resistance that is reported depends on it.
"""

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.settings import POISSON, Settings
from corrosteel.mechanics.section import Section
from corrosteel.mechanics.torsion import thin_plate_sum

# What is added to the factor for each multiple of the web's own buckling shear, or of its buckling stress in bending.
# They are round values that cover the brick models and the finite strips of the tests.
SOFTENING_BY_SHEAR, SOFTENING_BY_BENDING = 0.2, 0.3


def _rigidity(section: Section, tw: Floats, settings: Settings) -> Floats:
    """That of the web as a plate, over its height."""
    return settings.moduli()[0] * tw**3 / (12 * (1 - POISSON**2)) / section.plates.web_height


def torsion_lost(section: Section, tw: Floats, L: Floats, settings: Settings) -> Floats:
    """The share of the stiffness against twist that is lost as the web bends, a spring in series with the flanges."""
    plates, (E, G) = section.plates, settings.moduli()
    web = 12 * _rigidity(section, tw, settings) * (L / np.pi) ** 2
    flanges = G * (thin_plate_sum(plates.top) + thin_plate_sum(plates.bottom))
    return flanges**2 / (flanges + web) / (G * section.It + E * section.warping.Iw * (np.pi / L) ** 2)


def distortion_factor(
    section: Section, tw: Floats, ends: Floats, L: Floats, moment: Floats, shear: Floats, settings: Settings
) -> Floats:
    """Mcr by beam theory, which is `moment` with its `shear`, over that with a flexible web of thickness `tw`."""
    rigidity = np.pi**2 * _rigidity(section, tw, settings)
    in_shear = shear / (5.34 * rigidity)
    in_bending = moment / section.Wel_y * tw * section.plates.web_height / (23.9 * rigidity)
    softening = 1 + np.maximum(SOFTENING_BY_SHEAR * in_shear, SOFTENING_BY_BENDING * in_bending)
    each = softening / np.sqrt(np.maximum(1 - torsion_lost(section, tw, L, settings), 1e-6))
    # The rate of twist peaks at twice its mean square, which bounds the weight of a short stretch.
    return np.minimum(1 + (2 * np.diff(ends, axis=0) * (each - 1)).sum(axis=0), each.max(axis=0))
