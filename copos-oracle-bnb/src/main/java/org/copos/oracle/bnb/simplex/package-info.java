/** The global minimum on the simplex: what structure to use, and which threshold to search at. */
package org.copos.oracle.bnb.simplex;
