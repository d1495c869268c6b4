/** Local minima on the simplex. */
package org.copos.oracle.bnb.local;
