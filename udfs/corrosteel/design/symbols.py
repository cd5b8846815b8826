"""Arguments that many clauses share, with what the working says of each when it is first put in."""

from typing import Annotated

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.working.clauses import Given

Modulus = Annotated[Real, Given("Modulus of elasticity", "MPa")]
ShearModulus = Annotated[Real, Given("Shear modulus", "MPa")]
PartialFactor = Annotated[Real, Given("Partial factor")]
Span = Annotated[Floats, Given("Length between restraints", "mm")]
WebDepth = Annotated[Floats, Given("Clear depth of the web", "mm")]
WebThickness = Annotated[Floats, Given("Thickness of the web, at its thinnest", "mm")]
EndRatio = Annotated[Real, Given("Ratio of the end moments")]
Monosymmetry = Annotated[Real, Given("Monosymmetry constant", "mm", "corroded section", optional=True)]
Shift = Annotated[Real, Given("Shift of the centroid from its as-new place", "mm", optional=True)]

# The actions at one cross-section, about the as-new centroid.
Force = Annotated[Real, Given("Axial force, compression positive", "kN", optional=True)]
Moment = Annotated[Real, Given("Moment at this section", "kNm", optional=True)]
