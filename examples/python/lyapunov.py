"""A function zᵀPz that is positive and falls on the orthant, however a system switches between z′ = F₁z and F₂z."""

import numpy as np

import copos

modes = [np.array([[-1, 0], [2, -1]]), np.array([[-2, 1], [0, -1]])]
margin = np.eye(2)

P = copos.Variable((2, 2), "P", symmetric=True)
constraints = [copos.copositive(P - margin)] + [copos.copositive(-(F.T @ P + P @ F) - margin) for F in modes]
solution = copos.Problem(copos.Minimize(copos.trace(P)), constraints).solve()

print(solution)
print("P =", P.value.round(4).tolist())
