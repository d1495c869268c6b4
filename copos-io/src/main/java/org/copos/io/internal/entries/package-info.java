/** The formats that list entries under a header: Matrix Market, DIMACS and SDPA. */
package org.copos.io.internal.entries;
