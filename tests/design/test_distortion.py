"""The estimate by which the verdict decides whether to ask about a thinned web. The manual quotes these bounds."""

import csv
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from corrosteel import MCR_COR, SECPROP
from corrosteel.cells.batch import run_batch
from corrosteel.cells.registry import FUNCTIONS
from corrosteel.design.ec3.critical_moment import ESTIMATED
from oracles import flexible_web_critical_moment


def estimated(section, L, load="moments"):
    plain = FUNCTIONS["MCR_COR"]

    def kernel(work, members, length, settings):
        return plain.kernel(work, members, length, replace(settings, distortion=ESTIMATED))

    return run_batch(replace(plain, kernel=kernel), [section, float(L), None, f"load={load}"], 1).values[0]


def test_against_brick_models():
    with (Path(__file__).parents[1] / "data" / "distortion_bricks.csv").open(encoding="utf-8") as file:
        ratios = [estimated(*row[:3]) / float(row[3]) for row in list(csv.reader(file))[1:]]
    assert len(ratios) == 29
    assert 0.61 < min(ratios) < 0.95 < np.median(ratios) < max(ratios) < 1.01


def test_against_finite_strips():
    ratios = []
    for (h, b, tw, tf), top, depths, left in product(
        [(400, 180, 8.6, 13.5), (200, 90, 7.5, 11.3), (300, 300, 11, 19)], (1, 0.5), (15, 30), (0.6, 0.4, 0.25)
    ):
        texts = [f"I {h}x{b}x{tw}x{tf}; measured {top * tf} {tf} {tw * share}" for share in (left, 1)]
        thinned, new = (flexible_web_critical_moment(h - tf, b, tw * s, top * tf, tf, depths * h) for s in (left, 1))
        if 1e6 * MCR_COR(texts[0], depths * h) / SECPROP(texts[0], "Wel_y") <= 1000:
            ratios.append(estimated(texts[0], depths * h) / MCR_COR(texts[1], depths * h) / (thinned / new))
    assert len(ratios) > 25
    assert max(ratios) < 1.02
