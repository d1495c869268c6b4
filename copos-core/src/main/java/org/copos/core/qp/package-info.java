/** Nonconvex quadratic programs. Start at {@link org.copos.core.qp.QuadraticProgramming}. Stable. */
package org.copos.core.qp;
