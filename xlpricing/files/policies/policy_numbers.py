"""A text file's policy numbers, kept as bytes. A million Python strings would take as long as all the rest."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from xlpricing.core.listing import BLANK, Coded
from xlpricing.reading.listing_columns import PackedLabels

_WORD = 8  # Bytes
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def room_for(sample: Iterable[str]) -> int:
    """Bytes for the longest of a sample, and to spare, in whole words."""
    return (max((len(cell.encode()) for cell in sample), default=0) + 4) // _WORD * _WORD + _WORD


def may_be_cut(numbers: np.ndarray) -> bool:
    return bool(numbers.view(np.uint8)[numbers.itemsize - 1 :: numbers.itemsize].any())


def policy_column(numbers: np.ndarray) -> Coded:
    """They are told apart by a hash, which is then checked. They are never numbers, so 007 is not 7."""
    if (numbers.view(np.uint8) == ord(" ")).any():
        numbers = np.char.strip(numbers).astype(numbers.dtype)
    words = numbers.view(np.uint64).reshape(len(numbers), numbers.itemsize // _WORD)
    hashes = np.zeros(len(numbers), np.uint64)
    for word in words.T:
        hashes = (hashes ^ (hashes >> np.uint64(29)) ^ word) * _MIXER
    starts = np.append(True, hashes[1:] != hashes[:-1])[: len(hashes)]
    firsts = np.sort(hashes[starts])
    if (firsts[1:] != firsts[:-1]).all():  # Each policy's rows are together, as they nearly always are.
        codes, labels = np.cumsum(starts) - 1, numbers if starts.all() else numbers[starts]
    else:
        codes, distinct = pd.factorize(hashes)
        labels = np.empty(len(distinct), numbers.dtype)
        labels[codes] = numbers
    if len(labels) < len(numbers) and (labels[codes].view(np.uint64) != words.ravel()).any():
        labels, codes = np.unique(numbers, return_inverse=True)
    for blank in np.flatnonzero(labels.view(np.uint8)[:: labels.itemsize] == 0).tolist():
        codes, labels = np.where(codes == blank, BLANK, codes - (codes > blank)), np.delete(labels, blank)
    return Coded(codes, PackedLabels(labels), np.full(len(labels), np.nan))
