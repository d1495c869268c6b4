/**
 * Graphs as bitsets, the search for a clique, and the symmetries of a matrix.
 *
 * <p>The clique search bounds by colouring and unit propagation, and tabu search finds large cliques early. Large nodes
 * are renumbered by degree. Their orbits are found anew, up to order 2000, and only one vertex of each is branched on.
 */
package org.copos.numerics.search.graph;
