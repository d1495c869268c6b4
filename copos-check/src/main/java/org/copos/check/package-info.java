/** Checks proofs about matrices and programs, in the formats that docs/proof.md specifies. */
package org.copos.check;
