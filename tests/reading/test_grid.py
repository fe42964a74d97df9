import numpy as np
import pytest

from xlpricing.reading.grid import Grid

CELLS = [["losses", "1,200", None, "a note"], [None, " ", 0.0, None], ["#N/A", None, None, None]]
WORDS = np.array([[1, 0, 0, 1], [0, 0, 0, 0], [1, 0, 0, 0]], bool)
BLANKS = np.array([[0, 0, 1, 0], [1, 1, 0, 1], [0, 1, 1, 1]], bool)


@pytest.mark.parametrize("index", [np.s_[1:, :3], np.s_[[2, 0], 1:], np.s_[:, [3, 0]], np.s_[:, :0]])
def test_a_part_has_the_same_words_and_blanks_whether_or_not_the_whole_found_its_own(index):
    fresh, used = Grid.of(CELLS, "cells"), Grid.of(CELLS, "cells")
    assert np.array_equal(used.blanks, BLANKS)
    for part in (fresh[index], used[index]):
        assert np.array_equal(part.words, WORDS[index])
        assert np.array_equal(part.blanks, BLANKS[index])


@pytest.mark.parametrize(
    ("index", "shape"), [(np.s_[1:2, :], (1, 3)), (np.s_[2:, 1:], (0, 0)), (np.s_[1:, 1:], (1, 2))]
)
def test_trimming_cuts_only_the_blanks_at_the_end_and_keeps_the_selection(index, shape):
    part = Grid.of(CELLS, "cells")[index]
    assert (part.trimmed().shape, part.trimmed().selected) == (shape, WORDS[index].shape)
