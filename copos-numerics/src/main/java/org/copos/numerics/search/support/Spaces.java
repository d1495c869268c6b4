package org.copos.numerics.search.support;

import org.copos.numerics.search.graph.CliqueSpace;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.SearchSpace;

/** Sends a space of either kind to another process. */
public final class Spaces {
    private Spaces() {}

    public static void write(Encoder out, SearchSpace space) {
        space.write(out.flag(space instanceof CliqueSpace));
    }

    public static SearchSpace read(Decoder in) {
        return in.flag() ? CliqueSpace.read(in) : SupportSpace.read(in);
    }
}
