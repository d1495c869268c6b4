package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import java.util.stream.Stream;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * An open part of the search.
 *
 * @param decisions all that defines it
 * @param bound a lower bound on the pass's form there
 * @param share its estimated share of the whole search
 * @param start where its parent's relaxation ended
 */
record Subtree(
        List<Decision> decisions,
        double bound,
        double share,
        @Nullable Iterate start) {
    static List<Decision> joined(List<Decision> first, List<Decision> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    static Subtree read(Decoder in) {
        List<Decision> decisions =
                in.list(same -> new Decision(Decision.Kind.valueOf(in.text()), in.integer(), in.real()));
        return new Subtree(decisions, in.real(), in.real(), in.shared(Iterate.class, Iterate::new));
    }

    void write(Encoder out) {
        out.list(
                decisions,
                (decision, same) -> out.text(decision.kind().name())
                        .integer(decision.coordinate())
                        .real(decision.value()));
        out.real(bound).real(share).warmStart(start, Iterate::write);
    }

    long bytes() {
        return 100 + 8L * decisions.size() + (start == null ? 0 : start.bytes());
    }
}
