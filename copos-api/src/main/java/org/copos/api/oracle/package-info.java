/** The oracle service: it minimises a function over an index set, most often δᵀQδ over the simplex. */
package org.copos.api.oracle;
