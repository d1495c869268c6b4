/** The search over supports for a point of the simplex whose value is below a threshold. */
package org.copos.numerics.search.support;
