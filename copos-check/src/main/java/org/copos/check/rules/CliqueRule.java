package org.copos.check.rules;

/** Lemma 10: bounds the size of a clique by a greedy colouring, and by chains of classes for the vertices left over. */
final class CliqueRule {
    private final long[][] classes;
    private final boolean[] spent;
    private final long[] left;
    private final long[] eligible;

    CliqueRule(int order) {
        classes = new long[order][];
        spent = new boolean[order];
        left = Sets.empty(order);
        eligible = Sets.empty(order);
    }

    /** Whether no clique among the candidates has more than {@code size} vertices. */
    boolean holds(long[][] neighbours, long[] candidates, long size, int[] chains, int length) {
        System.arraycopy(candidates, 0, left, 0, left.length);
        int colours = 0;
        while (colours < size && Sets.next(left, -1) >= 0) {
            fillClass(neighbours, colours++);
        }
        int used = 0;
        for (int vertex = Sets.next(left, -1); vertex >= 0; vertex = Sets.next(left, vertex)) {
            System.arraycopy(neighbours[vertex], 0, eligible, 0, eligible.length);
            int fitting = 1;
            while (fitting == 1) {
                int colour = used < length ? chains[used++] : -1;
                if (colour < 0 || colour >= colours || spent[colour]) {
                    return false;
                }
                spent[colour] = true;
                long[] members = classes[colour];
                Sets.intersect(members, eligible, members);
                fitting = Sets.size(members);
                if (fitting == 1) {
                    Sets.intersect(eligible, neighbours[Sets.next(members, -1)], eligible);
                }
            }
            if (fitting > 1) {
                return false;
            }
        }
        return used == length;
    }

    /** Moves vertices from those left into a class, the least first, as long as they have no edge to its members. */
    private void fillClass(long[][] neighbours, int colour) {
        if (classes[colour] == null) {
            classes[colour] = new long[left.length];
        }
        long[] members = classes[colour];
        spent[colour] = false;
        System.arraycopy(left, 0, members, 0, left.length);
        for (int word = 0; word < members.length; word++) {
            long unseen = members[word];
            long taken = 0;
            while (unseen != 0) {
                long[] adjacent = neighbours[word * Long.SIZE + Long.numberOfTrailingZeros(unseen)];
                taken |= Long.lowestOneBit(unseen);
                unseen &= ~(taken | adjacent[word]);
                for (int later = word + 1; later < members.length; later++) {
                    members[later] &= ~adjacent[later];
                }
            }
            members[word] = taken;
            left[word] &= ~taken;
        }
    }
}
