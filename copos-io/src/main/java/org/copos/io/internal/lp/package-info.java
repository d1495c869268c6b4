/** The files of linear and quadratic programming: MPS, and the LP format of CPLEX. */
package org.copos.io.internal.lp;
