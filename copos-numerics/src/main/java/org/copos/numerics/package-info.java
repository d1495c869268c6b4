/**
 * Dense linear algebra on plain arrays. A matrix is an array of its rows, and a symmetric one has both triangles.
 *
 * <p>Long computations take an {@code effort}: a predicate that is told of the multiply-adds done since it was last
 * asked, and says whether to go on. They return false, or null, if it refused, and what they wrote is then void.
 */
package org.copos.numerics;
