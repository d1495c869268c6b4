/** Small dense linear programs, by the simplex method. */
package org.copos.numerics.lp;
