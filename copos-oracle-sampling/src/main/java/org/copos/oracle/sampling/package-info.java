/**
 * Oracles that return the best of many independent uniform samples. If a share ρ of the set lies within some error of
 * the minimum, then log φ / log(1 − ρ) samples miss all of it with probability at most φ. Each kind of set has its own
 * ρ. A seed gives the same point on any number of threads.
 */
package org.copos.oracle.sampling;
