/** Checks proofs in the format {@code copos-proof/1}, which docs/proof.md specifies. */
package org.copos.check;
