/** Sparse vectors and the sparse LDLᵀ factorisation. */
package org.copos.numerics.sparse;
