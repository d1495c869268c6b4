/** A search as a tree of subtrees, shared among threads. */
package org.copos.numerics.search.tree;
