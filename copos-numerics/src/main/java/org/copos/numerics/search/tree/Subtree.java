package org.copos.numerics.search.tree;

import java.util.Arrays;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a search as plain data: the supports that hold all the chosen vertices, and otherwise only candidates.
 * Any thread can take it up.
 */
public final class Subtree {
    public final int[] chosen;
    public final int[] candidates;

    /** Where the relaxation of the parent ended, if it was tried. */
    public final @Nullable WarmStart warmStart;

    public Subtree(int[] chosen, int[] candidates, @Nullable WarmStart warmStart) {
        this.chosen = chosen;
        this.candidates = candidates;
        this.warmStart = warmStart;
    }

    /** The supports whose last vertex is this one. */
    public static Subtree endingAt(int vertex) {
        return new Subtree(new int[] {vertex}, firstVertices(vertex), null);
    }

    public static Subtree everything(int order) {
        return new Subtree(new int[0], firstVertices(order), null);
    }

    private static int[] firstVertices(int count) {
        int[] vertices = new int[count];
        for (int i = 0; i < count; i++) {
            vertices[i] = i;
        }
        return vertices;
    }

    /** The chosen vertices, and then the candidates. */
    public int[] vertices() {
        int[] vertices = Arrays.copyOf(chosen, chosen.length + candidates.length);
        System.arraycopy(candidates, 0, vertices, chosen.length, candidates.length);
        return vertices;
    }

    static Subtree read(Decoder in) {
        return new Subtree(in.integers(), in.integers(), in.shared(WarmStart.class, WarmStart::read));
    }

    void write(Encoder out) {
        out.integers(chosen).integers(candidates);
        out.warmStart(warmStart, WarmStart::write);
    }
}
