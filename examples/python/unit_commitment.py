"""Prices under which the cheapest way to meet a demand is also the most profitable, although starting a unit costs.

No price per unit need exist. But a tariff a + bD + cD² for the total output D does: the highest at the demand that
never exceeds the cost. With z = (1, output, on, off), "never exceeds" says that a quadratic form is nonnegative on the
cone of the units' limits, where on and off are complementary.
"""

import numpy as np

import copos

capacity, start_cost, unit_cost, demand = np.array([4, 6, 3]), np.array([6, 10, 1]), np.array([2, 1, 4]), 8

# These pick the parts of z.
one, output, on, off = np.split(np.eye(10), [1, 4, 7])
limits = {"equalities": on + off - one, "inequalities": output - capacity[:, None] * on,
          "complementary": [[4 + unit, 7 + unit] for unit in range(3)]}
total, cost = output.sum(0), start_cost @ on + unit_cost @ output
a, b, c = tariff = copos.Variable(3, "tariff")
form = np.outer(one, cost) - a * np.outer(one, one) - b * np.outer(one, total) - c * np.outer(total, total)
never_exceeds = copos.copositive((form + form.T) / 2, on=limits)
# Any more curvature would do as well, and give wilder prices.
solution = copos.Problem(copos.Maximize(a + b * demand + c * demand**2), [never_exceeds, c >= -2]).solve()

print(solution)
print("tariff =", tariff.value.round(4))
