/** Searches a regular grid of the simplex or of a box, or all of a finite set. */
package org.copos.oracle.grid;
