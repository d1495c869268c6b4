/** The open subtrees of a search as plain data, to be saved or handed to a cluster. */
package org.copos.numerics.search.resume;
