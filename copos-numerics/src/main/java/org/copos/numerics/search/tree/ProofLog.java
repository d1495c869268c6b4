package org.copos.numerics.search.tree;

/**
 * Follows one thread's search, step by step, and turns it into a proof. It keeps its own path of nodes, on which each
 * method acts at the deepest. It believes nothing: whatever the search dismissed and it cannot, it shares as new
 * subtrees or searches in exact arithmetic. So the search needs no error analysis.
 */
public interface ProofLog {
    /** The unit of weights and shares: they are multiples of 1 over this. */
    int WHOLE = 1 << 30;

    /** Starts at the top of a subtree, and forgets one that was left unfinished. */
    void begin(Subtree subtree);

    /** Whether the search should hand back its path, so that this piece of the proof comes to an end. */
    boolean isFull();

    /** How far under the matrix a relaxation should aim, entry by entry. */
    double room();

    /** Takes a candidate from the node, and enters the child in which it is chosen. */
    void branch(int vertex);

    /** Drops all candidates but the first {@code count} of these. False if one of these is known to be none. */
    boolean keep(int[] candidates, int count);

    /** Closes the node, whose rest the search has shared as a subtree. */
    void defer();

    /** Closes the node, as μᵀW ≤ 0 at its candidates. */
    void closeBySigns(double[] multipliers);

    /**
     * Closes the node, as weighted colour classes cover its candidates.
     *
     * @param weights each vertex's weight, the same in every call
     * @param diagonalShares how much of each diagonal entry the weights use, the same in every call
     * @param shares the weight that each class covers
     */
    void closeByColouring(int[] weights, int[] diagonalShares, int[] shares, int[][] classes);

    /** Closes the node by a greedy colouring, with the chains of classes that absorb the other candidates. */
    void closeByCliqueBound(int[] chains, int length);

    /**
     * Closes the node if A + A_S·Yᵀ + Y·A_Sᵀ − FFᵀ has a dominant diagonal, and tells whether it did. Row i of F and of
     * Y belongs to {@code vertices[i]}. F is a lower triangle, or its rows are empty.
     */
    boolean closeByFactor(int[] vertices, double[][] factor, double[][] multipliers);

    /** Closes a node whose chosen vertices are too near to singular for floating point. */
    void closeExactly();
}
