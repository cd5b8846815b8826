"""The working of the papers' methods, of BS 5950 and of corrosion over time, checked with a calculator."""

import random

import pytest

import other_methods
from checking_by_hand import check_by_hand, steps_of
from corrosteel import EXPLAIN, HANDCALC
from corrosteel.cells.declaration import FUNCTIONS
from corrosteel.checker import evaluate


@pytest.mark.parametrize(
    ("family", "rounds", "formulas"),
    [
        (other_methods.connections, 6, "[…] θL1 ΣθL t d tp(t) mp My(t)"),
        (other_methods.inspections, 12, "d Σt mean s Vx kn tk A B"),
        (other_methods.lives, 3, "d0 T1 d1 Δd"),
        (other_methods.continuous_strength, 12, "εcr λp εcsm/εy fcsm εmax/εy Ncsm Mcsm,y n a_z α β MR,csm,z Σ U"),
        (other_methods.british_standard, 16, "u x η ψ r1 r2 limit3 Cf Cw class W v ηLT pb Mb LE(crit) RLTBC Zxc RMC"),
        (other_methods.limits, 8, "δpl Npl,eff Wpl,eff WN Mpl,N Mel,eff σmax Nb,Rd It Iw Mcr"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_every_printed_formula_gives_its_printed_result(family, rounds, formulas):
    chance, worked = random.Random(1), set()
    for call in (call for _ in range(rounds) for call in family(chance)):
        table = HANDCALC(*call)
        worked |= check_by_hand(table)
        assert all(step["meaning"] for step in steps_of(table)), call
    assert worked >= set(formulas.split())


@pytest.mark.parametrize("name", [name for name, function in FUNCTIONS.items() if not function.passes_arguments_on])
def test_every_step_of_each_example_has_a_meaning_and_a_heading(name):
    table = evaluate(f'HANDCALC("{name}",{FUNCTIONS[name].example.partition("(")[2]}')
    assert [step["symbol"] for step in steps_of(table) if not step["meaning"]] == []
    assert not steps_of(table) or table[2][0] == "heading"


@pytest.mark.parametrize("count", [16, 17, 2000])
def test_any_number_of_yield_lines_fits_the_cells_of_explain(count):
    table = EXPLAIN("YIELDMOMENT_T", "lines", [[1234.567, 87.65432]] * count, 20, 300, 0, "rural")
    assert {row[0]: row[1] for row in table}["ΣθL"] == pytest.approx(count * 1234.567 * 87.65432)
    assert max(len(text) for row in table for text in row[4:]) <= 255


def test_advice_on_what_to_type_is_in_explain_but_not_in_the_hand_calculation():
    member = "IPE 400; uniform 2", "S235", 3000, "rural", 10, 0, 40
    explained, signed = (" ".join(row[3] for row in show("LIFE_COR", *member)) for show in (EXPLAIN, HANDCALC))
    for advice in ("Give load, so that shear counts too.", 'give the environment "A=200; B=1".'):
        assert advice in explained
        assert advice not in signed
    assert "The life is that under uniform moment." in signed
