package org.copos.core;

import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;

/** What every result has. Only copos implements the result interfaces, and a later release may add methods to them. */
public interface Result {
    Status status();

    /**
     * What backs the answer. It is {@link Evidence#HEURISTIC} when the answer is merely the best that was found, as at
     * a limit. Bounds in a result are valid all the same, with probability 1 − φ where this is
     * {@link Evidence#PROBABILISTIC}.
     */
    Evidence evidence();

    /** The id of the oracle that was used: several are joined by commas, and it is absent if none was needed. */
    Optional<String> oracle();

    /** The time that the solve took. */
    double seconds();

    /** Sentences for the user: what a claim assumes, how a guarantee was weakened, what to try. */
    List<String> notes();
}
