/** The inner approximation of a program, which gives feasible points with no search. */
package org.copos.core.internal.programs.inner;
