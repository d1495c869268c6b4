/**
 * The exact search on a polyhedral cone with complementary pairs. {@link
 * org.copos.oracle.bnb.polyhedral.PolyhedralSearch} is the way in, and docs/polyhedral.md states the method.
 */
package org.copos.oracle.bnb.polyhedral;
