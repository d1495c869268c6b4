package org.copos.check.rules;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Lemma 3: matches the subtrees that were deferred, and the root, with the parts that prove them. Either may come
 * first, and a pair is forgotten once it is matched. Threads may share it.
 */
final class Ledger {
    /** The memory for unmatched subtrees, in bytes. A depth-first search needs a tiny share of it. */
    private static final long CAPACITY = 1 << 26;

    private final int order;
    private final Set<BitSet> owed = new HashSet<>();
    private final Set<BitSet> proved = new HashSet<>();

    Ledger(int order) {
        this.order = order;
        BitSet root = new BitSet();
        root.set(0, order);
        owed.add(root);
    }

    BitSet key(int[] chosen, long[] candidates) {
        BitSet key = BitSet.valueOf(candidates);
        for (int vertex : chosen) {
            key.set(order + vertex);
        }
        return key;
    }

    synchronized void owe(BitSet subtree) {
        match(subtree, proved, owed);
    }

    synchronized void prove(BitSet subtree) {
        match(subtree, owed, proved);
    }

    synchronized void reopen(Set<BitSet> subtrees) {
        owed.clear();
        proved.clear();
        subtrees.forEach(this::owe);
    }

    synchronized boolean owesJust(Set<BitSet> subtrees) {
        return proved.isEmpty() && owed.equals(subtrees);
    }

    synchronized boolean isSettled() {
        return owed.isEmpty();
    }

    private void match(BitSet subtree, Set<BitSet> opposite, Set<BitSet> waiting) {
        if (!opposite.remove(subtree) && !waiting.add(subtree)) {
            throw new IllegalArgumentException("a subtree is repeated");
        }
        if ((owed.size() + proved.size()) * (100L + order / 2) > CAPACITY) {
            throw new IllegalArgumentException("too many subtrees are open at once");
        }
    }
}
