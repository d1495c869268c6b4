/**
 * The open subtrees of a search as plain data, to be saved or handed to a cluster.
 *
 * <p>Threads, checkpoints, proofs and the cluster share this unit of work: a subtree of the question whether Q − tE is
 * copositive, for a fixed t. A search pauses by having each thread hand back its path as such subtrees. They carry a
 * hash of the order of the vertices, or of the scaling of the cone. A release that chooses those differently keeps the
 * best points and starts the tree again.
 */
package org.copos.numerics.search.resume;
