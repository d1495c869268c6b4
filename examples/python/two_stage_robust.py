"""Buy stock now, and any shortfall later at a higher price, against the worst surge in demand.

Demand is usual + surge·u, with 0 ≤ u ≤ 1 and Σu ≤ budget. By duality the later cost is the maximum of
wᵀ(demand − stock) over 0 ≤ w ≤ penalty. That it is at most `later` for all u and w says that a quadratic form in
z = (1, u, w) is nonnegative on a polyhedral cone.
"""

import numpy as np

import copos

price, penalty = np.array([2, 3, 1]), np.array([5, 4, 6])
usual, surge, budget = np.array([3, 2, 4]), np.array([2, 3, 1]), 2

# These pick the parts of z.
one, u, w = np.split(np.eye(7), [1, 4])
cone = {"inequalities": np.vstack([u - one, u.sum(0) - budget * one, w - penalty[:, None] * one])}
stock, later = copos.Variable(3, "stock", nonneg=True), copos.Variable(name="later")
form = later * (one.T @ one) - w.T @ ((usual - stock)[:, None] @ one + np.diag(surge) @ u)
covered = copos.copositive((form + form.T) / 2, on=cone)
solution = copos.Problem(copos.Minimize(price @ stock + later), [covered]).solve()

print(solution)
print("stock =", stock.value.round(4))
