package org.copos.oracle.bnb.simplex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.SearchSpace;

/**
 * An unfinished {@link Minimization}, as plain data.
 *
 * @param pass the state of its latest long pass, which names its own space and threshold
 */
record SavedSearch(
        List<double[]> points,
        double firstThreshold,
        double threshold,
        double floor,
        long nodes,
        List<Space> spaces,
        Optional<byte[]> pass) {
    /** What has been shown about the space with this signature. */
    record Space(String signature, int cleared, double bound) {}

    static List<Space> of(List<SearchSpace> spaces) {
        return spaces.stream()
                .map(space -> new Space(space.signature(), space.cleared, space.bound))
                .toList();
    }

    static SavedSearch read(Decoder in) {
        return new SavedSearch(
                in.points(),
                in.real(),
                in.real(),
                in.real(),
                in.count(),
                in.list(same -> new Space(in.text(), in.integer(), in.real())),
                in.list(Decoder::bytes).stream().findAny());
    }

    void write(Encoder out) {
        out.points(points).real(firstThreshold).real(threshold).real(floor).count(nodes);
        out.list(
                spaces,
                (space, same) ->
                        out.text(space.signature()).integer(space.cleared()).real(space.bound()));
        out.list(pass.stream().toList(), (state, same) -> out.bytes(state));
    }

    /** A space that was not saved, as another release may make, starts afresh. */
    void restore(List<SearchSpace> made) {
        Map<String, Space> known = new HashMap<>();
        spaces.forEach(space -> known.put(space.signature(), space));
        for (SearchSpace space : made) {
            Space saved = known.get(space.signature());
            if (saved != null) {
                space.cleared = saved.cleared();
                space.bound = saved.bound();
            }
        }
    }
}
