"""The size of a largest stable set is the least λ for which λ(I + A) − E is copositive. This is Petersen's graph."""

import itertools

import numpy as np

import copos

pairs = [set(pair) for pair in itertools.combinations(range(5), 2)]
A = np.array([[first.isdisjoint(second) for second in pairs] for first in pairs])

size = copos.Variable(name="size")
constraint = copos.copositive(size * (np.eye(len(A)) + A) - 1)
solution = copos.Problem(copos.Minimize(size), [constraint]).solve()

print(solution)
# Each column of the multiplier's factor is spread over a largest stable set.
stable_set = np.flatnonzero(constraint.factor[:, 0] > 1e-6)
print("a stable set:", stable_set)
