/** Graphs as bitsets, and the search for a clique. */
package org.copos.numerics.graph;
