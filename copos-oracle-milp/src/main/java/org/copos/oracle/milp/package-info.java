/**
 * Solves the standard quadratic program as the mixed-integer linear program of Gondzio and Yıldırım. Bounds rest on
 * the solver's floating-point search, and have its tolerance taken off. A solver's native library is loaded by the
 * first call that needs it, and each call uses one core.
 *
 * <p>The objective is bounded above by the best of the cutoff, the warm starts and the simplex's edges. The solvers'
 * heuristics, strong branching and most cuts are off, as they cost more than they save here. The bound is the dual
 * bound less 1e-7 of the range of the entries.
 *
 * <p>The C interfaces are called through the Foreign Function API, because OR-Tools' own Java interface adds 120 MB and
 * cannot interrupt HiGHS. Ctrl-C stays with the JVM. Windows cannot delete a loaded library, so a later run does.
 */
package org.copos.oracle.milp;
