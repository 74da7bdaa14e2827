"""What must hold for any sample."""

import math
import random
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import soilrules
from soilrules.batch import result_row, result_types
from soilrules.engine.executors import durable_available

MAIN = soilrules.Classifier()
EVERY = soilrules.Classifier(
    ["uscs", "aashto", "is1498", "aashto-capped", "usda", "descriptors", "engineering-use"]
)
SIEVES = ("passing_no200", "passing_no40", "passing_no10", "passing_no4")


def tenths(low, high, *edges):
    return st.one_of(st.integers(10 * low, 10 * high).map(lambda n: n / 10), st.sampled_from(edges))


@st.composite
def complete(draw):
    passing = sorted(draw(tenths(0, 100, 5, 12, 15, 35, 50, 70, 85, 100)) for _ in SIEVES)
    liquid = draw(tenths(12, 130, 20, 30, 35, 40, 40.5, 50))
    index = draw(st.one_of(tenths(0, 80, 0, 4, 7, 10), st.just(round(0.73 * (liquid - 20), 3))))
    return {
        **dict(zip(SIEVES, passing, strict=True)),
        "liquid_limit": liquid,
        "plastic_limit": round(liquid - min(max(index, 0), liquid - 1), 3),
        "cu": draw(tenths(1, 30, 4, 6)),
        "cc": draw(tenths(1, 5, 0.5, 1, 3)),
        "organic": draw(st.booleans()),
    }


@st.composite
def blanked(draw):
    """A complete sample, and the same with some measurements left out."""
    whole = draw(complete())
    dropped = draw(st.sets(st.sampled_from([name for name in whole if name != "organic"])))
    return whole, {name: value for name, value in whole.items() if name not in dropped}


@pytest.mark.skipif(not durable_available(), reason="durable-rules is not installed")
@settings(max_examples=150)
@given(blanked())
def test_the_executors_agree_on_results_and_trails(pair):
    for sample in pair:
        durable, numpy = (EVERY.classify(sample, engine=name) for name in ("durable", "numpy"))
        assert durable.to_dict() == numpy.to_dict()


@settings(max_examples=25)
@given(st.lists(blanked(), min_size=1, max_size=25))
def test_a_table_gives_what_its_rows_give_alone(pairs):
    samples = [sample for pair in pairs for sample in pair]
    table = EVERY.classify_table({name: [s.get(name) for s in samples] for name in samples[0]})
    for number, sample in enumerate(samples):
        row = [table[name][number] for name in result_types(EVERY._standards)]
        assert [None if cell != cell else cell for cell in row] == result_row(
            EVERY.classify(sample)
        )


@settings(max_examples=400)
@given(complete())
def test_a_complete_sample_always_gets_a_class(sample):
    result = MAIN.classify(sample)
    assert all(each.symbol and each.name and not each.needs for each in result.values())
    assert result["aashto"].outputs["group_index"] >= 0


@settings(max_examples=600)
@given(blanked())
def test_blanking_never_gives_a_different_class(pair):
    whole, part = pair
    full, partial = MAIN.classify(whole), MAIN.classify(part)
    # The drawn Cu and Cc need not fit the drawn sieves. Left out, they are read from those.
    spans = {name: partial._specimen.soil.fact(name) for name in ("cu", "cc")}
    assume(all(span.low <= whole[name] <= span.high for name, span in spans.items()))
    for name, each in partial.items():
        assert full[name].symbol in (each.candidates or [each.symbol])
        assert bool(each.needs) == (each.symbol is None or None in _required(each))
        for output, value in each.outputs.items():
            assert value in (None, full[name].outputs[output])


def _required(result):
    return [value for name, value in result.outputs.items() if name != "fines_type"]


def by_hand(sample):
    """USCS and AASHTO written out a second time, in exact arithmetic."""
    fines, no40, no10, no4, ll, pl, cu, cc = (Fraction(str(v)) for v in list(sample.values())[:8])
    pi, above = ll - pl, ll - pl >= Fraction(73, 100) * (ll - 20)
    chart = "CL" if above and pi > 7 else "CL-ML" if above and pi >= 4 else "ML"
    chart = chart if ll < 50 else "CH" if above else "MH"
    major = "G" if 100 - no4 > no4 - fines else "S"
    graded = major + ("W" if cu >= {"G": 4, "S": 6}[major] and 1 <= cc <= 3 else "P")
    if fines >= 50:
        uscs = ("OL" if ll < 50 else "OH") if sample["organic"] else chart
    elif fines > 12:
        uscs = f"{major}C-{major}M" if chart == "CL-ML" else major + chart[0]
    else:
        uscs = graded if fines < 5 else f"{graded}-{major}{chart[0]}"

    def whole(value):
        return math.floor(value + Fraction(1, 2))

    fines, no40, no10, ll, pi = map(whole, (fines, no40, no10, ll, pi))
    second = Fraction((fines - 15) * (pi - 10), 100)
    digit = 4 + (ll > 40) + 2 * (pi > 10)
    if fines > 35:
        index = (fines - 35) * (Fraction(1, 5) + Fraction(ll - 40, 200)) + second
        group = f"A-{digit}" + ("" if digit < 7 else "-5" if pi <= ll - 30 else "-6")
    else:
        index, group = second if pi > 10 else 0, f"A-2-{digit}"
        if pi <= 6 and no40 <= 50 and fines <= 25:
            group = "A-1-a" if no10 <= 50 and no40 <= 30 and fines <= 15 else "A-1-b"
        elif pi == 0 and fines <= 10:
            group = "A-3"
    return uscs, group, max(0, whole(index))


@settings(max_examples=600)
@given(complete())
def test_the_rules_agree_with_a_second_working(sample):
    result = MAIN.classify(sample)
    aashto = result["aashto"]
    assert (result["uscs"].symbol, aashto.symbol, aashto.outputs["group_index"]) == by_hand(sample)


ODD_COLUMNS = {
    **dict.fromkeys(
        (*SIEVES, "gravel", "sand", "fines", "silt", "clay"), (0, 10, 20, 30, 40, 45, 60, 100, "<5")
    ),
    **dict.fromkeys(
        ("passing_3in", "passing_150mm", "passing_80mm", "passing_500mm"), (70, 90, 100)
    ),
    **dict.fromkeys(("passing_0.15mm", "passing_0.05mm", "passing_0.002mm"), (2, 11, 25, 50)),
    **dict.fromkeys(("d10", "d30", "d60", "cu", "cc"), (0.1, 0.5, 2, 7, ">4")),
    **dict.fromkeys(
        ("liquid_limit", "plastic_limit", "plasticity_index"), (0, 5, 20, 35, 60, "NP", ">50")
    ),
    "liquid_limit_oven_dried": (0, 20, "NP", "<30"),
    "water_content": (10, 40),
    "peat": (0, 1),
}


def test_a_row_does_not_depend_on_the_other_rows():
    """Any mix of fields, most of them at odds with each other."""
    chance = random.Random(145)
    rows = [
        {
            name: chance.choice(ODD_COLUMNS[name])
            for name in chance.sample([*ODD_COLUMNS], chance.randint(1, 7))
        }
        for _ in range(700)
    ]
    table = EVERY.classify_table({name: [row.get(name) for row in rows] for name in ODD_COLUMNS})
    for number, row in enumerate(rows):
        found = [table[name][number] for name in result_types(EVERY._standards)]
        try:
            *alone, warnings, _ = result_row(EVERY.classify(row))
        except soilrules.SampleError:
            assert found[-1], row
            continue
        assert [None if cell != cell else cell for cell in found[:-2]] == alone, row
        assert (sorted((found[-2] or "").split("; ")), found[-1]) == (
            sorted((warnings or "").split("; ")),
            None,
        ), row
