package org.copos.numerics.search.graph;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Tabu search for large cliques. Each move adds a vertex if it can, and otherwise swaps one for another, or forces one
 * in. A vertex that has left may not come back for a few moves. It proves nothing.
 */
public final class CliqueTabu {
    private static final int TENURE = 7;

    /** After so many moves without a larger clique, the walk starts from a new vertex. */
    private static final int MOVES_IN_A_WALK = 4000;

    /** One swap in this many gives way to a forced vertex, which leaves a plateau. */
    private static final int SWAPS_TO_A_JUMP = 200;

    /** Added to {@link #conflicts} for a member. */
    private static final int MEMBER = 1 << 30;

    private final long[][] neighbours;
    private final SplittableRandom random;

    /** For each vertex, the members to which it is not joined. */
    private final int[] conflicts;

    private final long[] tabuUntil;
    private final long[] members;
    private final int[] addable;
    private final int[] swappable;

    /** For each vertex, how often it has entered. */
    private final int[] entries;

    /** Every other walk takes the vertices that have entered least, since a clique can hide among the unpromising. */
    private boolean prefersRare = true;

    private int size;
    private int largestInWalk;
    private long moves;
    private long walkEnd;
    private int[] best = {};

    public CliqueTabu(long[][] neighbours, long seed) {
        this.neighbours = neighbours;
        random = new SplittableRandom(seed);
        int order = neighbours.length;
        conflicts = new int[order];
        tabuUntil = new long[order];
        entries = new int[order];
        members = Bits.empty(order);
        addable = new int[order];
        swappable = new int[order];
    }

    /** The largest clique so far. */
    public int[] best() {
        return best.clone();
    }

    /** Goes on for about so many nanoseconds of work, and tells whether it found a larger clique. */
    public boolean explore(long work) {
        int before = best.length;
        for (long left = work; left > 0; left -= 100 + 2L * conflicts.length) {
            if (++moves > walkEnd) {
                Arrays.fill(conflicts, 0);
                Arrays.fill(members, 0);
                size = 0;
                largestInWalk = 0;
                prefersRare = !prefersRare;
            }
            enter(choose());
            if (size > largestInWalk) {
                largestInWalk = size;
                walkEnd = moves + MOVES_IN_A_WALK;
                best = size > best.length ? Bits.members(members) : best;
            }
        }
        return best.length > before;
    }

    private int choose() {
        int adds = 0;
        int swaps = 0;
        for (int vertex = 0; vertex < conflicts.length; vertex++) {
            if (conflicts[vertex] == 0 && (tabuUntil[vertex] < moves || size >= largestInWalk)) {
                addable[adds++] = vertex;
            } else if (conflicts[vertex] == 1 && tabuUntil[vertex] < moves) {
                swappable[swaps++] = vertex;
            }
        }
        if (adds > 0) {
            return pick(addable, adds);
        }
        return swaps > 0 && random.nextInt(SWAPS_TO_A_JUMP) > 0
                ? pick(swappable, swaps)
                : random.nextInt(conflicts.length);
    }

    private int pick(int[] vertices, int count) {
        int picked = vertices[random.nextInt(count)];
        for (int k = 0; k < count && prefersRare; k++) {
            picked = entries[vertices[k]] < entries[picked] ? vertices[k] : picked;
        }
        return picked;
    }

    /** Puts a vertex in, and takes out the members that it is not joined to. A member only leaves. */
    private void enter(int vertex) {
        boolean wasMember = Bits.get(members, vertex);
        for (int word = 0; word < members.length && conflicts[vertex] > 0; word++) {
            for (long bits = members[word] & ~neighbours[vertex][word]; bits != 0; bits &= bits - 1) {
                int leaving = Bits.lowest(word, bits);
                toggle(leaving, -1);
                tabuUntil[leaving] = moves + TENURE + random.nextInt(TENURE);
            }
        }
        if (!wasMember) {
            toggle(vertex, 1);
            entries[vertex]++;
        }
    }

    private void toggle(int vertex, int sign) {
        members[vertex >>> 6] ^= 1L << vertex;
        size += sign;
        conflicts[vertex] += sign * MEMBER;
        for (int word = 0; word < members.length; word++) {
            for (long bits = ~neighbours[vertex][word]; bits != 0; bits &= bits - 1) {
                int other = Bits.lowest(word, bits);
                if (other < conflicts.length) {
                    conflicts[other] += sign;
                }
            }
        }
    }
}
