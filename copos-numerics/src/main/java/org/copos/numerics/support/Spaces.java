package org.copos.numerics.support;

import org.copos.numerics.graph.CliqueSpace;
import org.copos.numerics.resume.Decoder;
import org.copos.numerics.resume.Encoder;
import org.copos.numerics.tree.SearchSpace;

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
