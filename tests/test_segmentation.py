"""The optimiser under seasons and steps, against trying everything."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from pytest import approx

from solarlab.optimise.segmentation import in_a_line, in_a_ring
from solarlab.optimise.sweep import caught


def exhaustive(table, runs, ring):
    steps, best = len(table), 0
    for count in range(1, runs + 1):
        for cuts in combinations(range(steps), count):
            if ring or cuts[0] == 0:
                spans = pairwise([*cuts, cuts[0] + steps])
                best = max(best, sum(table[np.arange(*s) % steps].sum(0).max() for s in spans))
    return best


def check(table, ring):
    for most, runs in enumerate((in_a_ring if ring else in_a_line)(table, 5), 1):
        assert len(runs.starts) <= most and list(runs.starts) == sorted(set(runs.starts))
        used = np.array(runs.settings)[np.searchsorted(runs.starts, range(len(table)), "right") - 1]
        collected = table[range(len(table)), used].sum()
        assert collected == approx(runs.total) == approx(exhaustive(table, most, ring))
        changes = np.count_nonzero(used != np.roll(used, 1) if ring else np.diff(used))
        assert len(runs.starts) == (max(changes, 1) if ring else changes + 1), "a needless cut"


@pytest.mark.parametrize("ring", [False, True])
@given(arrays(float, st.tuples(st.integers(1, 8), st.integers(1, 4)), elements=st.integers(0, 3)))
def test_small_tables_full_of_ties(ring, table):
    check(table, ring)


@pytest.mark.parametrize("ring", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_tables_with_no_pattern(ring, seed):
    check(np.random.default_rng(seed).random((11, 6)), ring)


def test_the_sweep_is_the_plain_sum_all_round_the_circle():
    random = np.random.default_rng(0)
    along, across = random.normal(size=(2, 500))
    along[:4], across[:4] = [1, 0, -1, 0], [0, 1, 0, -1]
    groups, angles = random.integers(0, 3, 500), random.permutation(np.arange(-180.0, 181, 15))
    each = np.outer(along, np.cos(np.radians(angles))) + np.outer(
        across, np.sin(np.radians(angles))
    )
    plain = [np.maximum(each[groups == group], 0).sum(axis=0) for group in range(3)]
    assert caught(along, across, groups, 3, angles) == approx(np.array(plain))
