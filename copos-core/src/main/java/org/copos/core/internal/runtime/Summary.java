package org.copos.core.internal.runtime;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.core.Result;
import org.copos.core.Status;

/** The fields that every result has. */
public record Summary(Status status, Evidence evidence, Optional<String> oracle, double seconds, List<String> notes) {
    /** A number that is known only if it is finite. */
    public static OptionalDouble known(double number) {
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** A result that takes those fields from a summary. */
    public interface Holder extends Result {
        Summary summary();

        @Override
        default Status status() {
            return summary().status();
        }

        @Override
        default Evidence evidence() {
            return summary().evidence();
        }

        @Override
        default Optional<String> oracle() {
            return summary().oracle();
        }

        @Override
        default double seconds() {
            return summary().seconds();
        }

        @Override
        default List<String> notes() {
            return summary().notes();
        }
    }
}
