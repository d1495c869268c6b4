/** Decides whether a matrix is copositive, or completely positive, with a certificate. Stable. */
package org.copos.core.matrix;
