/** A matrix as people write it: in columns, as CSV, or in brackets. */
package org.copos.io.internal.table;
