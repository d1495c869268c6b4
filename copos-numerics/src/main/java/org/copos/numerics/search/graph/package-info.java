/** Graphs as bitsets, the search for a clique, and the symmetries of a matrix. */
package org.copos.numerics.search.graph;
