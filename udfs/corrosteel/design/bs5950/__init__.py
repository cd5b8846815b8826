"""Lateral-torsional buckling of I-sections to BS 5950-1:2000 (Sharifi and Rahgozar eq. 2 to 18).

The standard's x is the major axis and its y the minor one. Its symbols are kept in this package.
"""
