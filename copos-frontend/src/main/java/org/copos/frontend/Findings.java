package org.copos.frontend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.core.Bracket;
import org.copos.core.Result;
import org.copos.core.Status;
import org.jspecify.annotations.Nullable;

/** What a {@link Task} found, with the fields that are its command's own. Changed only until it is in an answer. */
final class Findings {
    final Result result;
    /** The result's, unless that is of another problem than the user's. */
    Status status;

    /** Whether a proof file that was asked for holds anything. One end of a bracket is enough. */
    boolean wroteProof;

    final String headline;
    final boolean decided;
    final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    final List<String> notes;
    /** The notes, the input's among them, without which the headline could mislead. */
    final List<String> warnings = new ArrayList<>();

    /** {@code decided} is false for an unknown verdict, which is no answer whatever the status. */
    Findings(Result result, String headline, boolean decided) {
        this.result = result;
        status = result.status();
        wroteProof = result.evidence() == Evidence.PROVED;
        this.headline = headline;
        this.decided = decided;
        notes = new ArrayList<>(result.notes());
    }

    Findings warn(String sentence) {
        notes.add(sentence);
        warnings.add(sentence);
        return this;
    }

    /** Adds the field {@code optimum}, with null for an end that is absent. */
    Findings optimum(Bracket bracket) {
        List<@Nullable Double> ends = new ArrayList<>();
        for (OptionalDouble end : List.of(bracket.low(), bracket.high())) {
            ends.add(end.isPresent() ? (Double) end.getAsDouble() : null);
        }
        return field("optimum", Collections.unmodifiableList(ends));
    }

    /** Adds a field. An empty optional, and a number that is not finite, become null. */
    Findings field(String name, Object value) {
        Object present = value instanceof OptionalDouble number
                ? (Object) number.orElse(Double.NaN)
                : value instanceof Optional<?> optional ? optional.orElse(null) : value;
        fields.put(name, present instanceof Double number && !Double.isFinite(number) ? null : present);
        return this;
    }
}
