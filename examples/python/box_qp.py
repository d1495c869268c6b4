"""The minimum of xᵀQx + cᵀx on the unit box, through Burer's completely positive form. (copos.qp is the short way.)"""

import numpy as np

import copos

Q = np.array([[-3, 4, 1], [4, 2, -5], [1, -5, 6]])
c = np.array([1, -2, 1])
n = len(c)

# Z stands for zzᵀ with z = (1, x, s). Each row of M says x + s = 1, and is stated both as it is and squared.
Z = copos.Variable((2 * n + 1, 2 * n + 1), "Z", symmetric=True)
x, X = Z[0, 1:n + 1], Z[1:n + 1, 1:n + 1]
M = np.hstack([-np.ones((n, 1)), np.eye(n), np.eye(n)])
constraints = [copos.completely_positive(Z), Z[0, 0] == 1, M @ Z[0] == 0, copos.diag(M @ Z @ M.T) == 0]
solution = copos.Problem(copos.Minimize(copos.inner(Q, X) + c @ x), constraints).solve()

print(solution)
print("x =", x.value.round(4))
