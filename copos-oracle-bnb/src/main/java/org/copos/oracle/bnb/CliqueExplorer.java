package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Searches for a clique of a given size, on bitsets. A node that needs k more vertices colours its candidates greedily
 * with k − 1 colours, and branches only on those left over.
 */
final class CliqueExplorer implements Explorer {
    private final long[][] neighbours;
    private final int wanted;
    private final Pass.Worker worker;
    private final int words;
    private final int[] chosen;

    /** By depth, the candidates, and those among them that are still to be branched on. */
    private final long[][] candidates;

    private final long[][] branches;
    private final long[] eligible;

    CliqueExplorer(long[][] neighbours, int wanted, Pass.Worker worker) {
        this.neighbours = neighbours;
        this.wanted = wanted;
        this.worker = worker;
        eligible = Bits.empty(neighbours.length);
        words = eligible.length;
        chosen = new int[wanted + 1];
        candidates = new long[wanted + 1][words];
        branches = new long[wanted + 1][words];
    }

    @Override
    public boolean explore(Subtree subtree) {
        int top = subtree.chosen.length;
        System.arraycopy(subtree.chosen, 0, chosen, 0, top);
        Arrays.fill(candidates[top], 0);
        for (int vertex : subtree.candidates) {
            Bits.set(candidates[top], vertex);
        }
        for (int vertex : subtree.chosen) {
            Bits.retain(candidates[top], neighbours[vertex], 0);
        }
        if (!open(top)) {
            return false;
        }
        int depth = top;
        while (depth >= top) {
            int vertex = takeBranch(depth);
            if (vertex < 0) {
                depth--;
                continue;
            }
            chosen[depth] = vertex;
            for (int word = 0; word < words; word++) {
                candidates[depth + 1][word] = candidates[depth][word] & neighbours[vertex][word];
            }
            if (!open(++depth)) {
                return false;
            }
            if (worker.isHelpOffered()) {
                shareShallowest(top, depth);
            }
        }
        return true;
    }

    /** Reports the chosen vertices if they are enough, and otherwise finds the node's branches. */
    private boolean open(int depth) {
        if (depth >= wanted) {
            double[] weights = new double[depth];
            Arrays.fill(weights, 1);
            worker.report(chosen, weights);
            return false;
        }
        long[] uncoloured = branches[depth];
        System.arraycopy(candidates[depth], 0, uncoloured, 0, words);
        int coloured = 0;
        for (int colours = wanted - depth - 1; colours > 0; colours--) {
            int size = removeColourClass(uncoloured);
            if (size == 0) {
                break;
            }
            coloured += size;
        }
        return worker.visit(50 + (long) coloured * (words + 6));
    }

    private int removeColourClass(long[] uncoloured) {
        System.arraycopy(uncoloured, 0, eligible, 0, words);
        int size = 0;
        for (int word = 0; word < words; word++) {
            long bits = eligible[word];
            while (bits != 0) {
                long[] adjacent = neighbours[Bits.lowest(word, bits)];
                uncoloured[word] ^= bits & -bits;
                bits &= (bits - 1) & ~adjacent[word];
                for (int later = word + 1; later < words; later++) {
                    eligible[later] &= ~adjacent[later];
                }
                size++;
            }
        }
        return size;
    }

    /** Deletes the last branch from a node and returns it, or −1 if none is left. */
    private int takeBranch(int depth) {
        long[] left = branches[depth];
        for (int word = words - 1; word >= 0; word--) {
            if (left[word] != 0) {
                int vertex = Bits.lowest(word, Long.highestOneBit(left[word]));
                Bits.clear(left, vertex);
                Bits.clear(candidates[depth], vertex);
                return vertex;
            }
        }
        return -1;
    }

    private void shareShallowest(int top, int depth) {
        for (int shallow = top; shallow < depth; shallow++) {
            if (!BitSet.valueOf(branches[shallow]).isEmpty()) {
                int[] left = BitSet.valueOf(candidates[shallow]).stream().toArray();
                worker.share(new Subtree(Arrays.copyOf(chosen, shallow), left, null));
                Arrays.fill(branches[shallow], 0);
                return;
            }
        }
    }
}
