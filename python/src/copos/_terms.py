"""The linear part of an expression."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import numpy as np

from ._arrays import Array


class Terms(NamedTuple):
    """A sparse matrix: ``weights[k]`` times ``unknowns[k]`` is part of ``entries[k]``. Sorted by entry."""

    entries: Array
    unknowns: Array
    weights: Array

    @staticmethod
    def collected(entries: Array, unknowns: Array, weights: Array) -> Terms:
        """Sorts terms, adds up those that are alike, and drops zeros."""
        order = np.lexsort((unknowns, entries))
        entries, unknowns = entries[order], unknowns[order]
        is_first = np.ones(len(order), bool)
        is_first[1:] = (entries[1:] != entries[:-1]) | (unknowns[1:] != unknowns[:-1])
        first = np.flatnonzero(is_first)
        sums = np.add.reduceat(weights[order], first)
        return Terms(entries[first], unknowns[first], sums).where(sums != 0)

    @staticmethod
    def joined(parts: Sequence[Terms]) -> Terms:
        return Terms.collected(*(np.concatenate(column) for column in zip(NO_TERMS, *parts)))

    def where(self, kept: Array | slice) -> Terms:
        return Terms(self.entries[kept], self.unknowns[kept], self.weights[kept])


NO_TERMS = Terms(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))
