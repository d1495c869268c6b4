/**
 * Solves the standard quadratic program as the mixed-integer linear program of Gondzio and Yıldırım. Bounds rest on
 * the solver's floating-point search, and have its tolerance taken off. A solver's native library is loaded by the
 * first call that needs it, and each call uses one core.
 */
package org.copos.oracle.milp;
