/** An inner approximation of the copositive forms on a cone, and the search that it gives for cones with rows. */
package org.copos.core.internal.cones.search;
