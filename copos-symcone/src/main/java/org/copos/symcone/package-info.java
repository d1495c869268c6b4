/**
 * Products of orthants, Lorentz cones and semidefinite cones, and oracles that minimise δᵀQδ on their slices. Every
 * type is immutable and may be shared by threads.
 *
 * <p><b>Experimental:</b> any release may change this package.
 */
package org.copos.symcone;
