/** The units and tolerances in which the oracle works. */
package org.copos.oracle.bnb.scale;
