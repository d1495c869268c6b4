package org.copos.numerics.search.tree;

/** One thread's means of searching subtrees for a witness: a point whose value is below the threshold. */
public interface Explorer {
    /** Whether the subtree was dealt with: exhausted, or in part shared. False after a witness or a halt. */
    boolean explore(Subtree subtree);
}
