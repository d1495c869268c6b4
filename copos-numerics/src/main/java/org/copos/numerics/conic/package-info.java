/** The interior-point method for linear, second-order and semidefinite cones. */
package org.copos.numerics.conic;
