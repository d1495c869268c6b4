package org.copos.api.host;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * States of searches, which outlive the process. A key is a hash of everything for which its state holds, so that no
 * state can be taken for that of another search. Threads may share a store.
 */
public interface Store {
    /** How often a running search should save itself. */
    Duration interval();

    Optional<byte[]> get(String key);

    /** The states that earlier runs saved, for one that looks for those of an earlier release. */
    default Map<String, byte[]> inherited() {
        return Map.of();
    }

    /** Replaces a state, and makes it last at once. */
    void save(String key, byte[] state);

    /** Replaces a state that was cheap to reach. It lasts within an interval, unless there are too many such. */
    void offer(String key, byte[] state);

    /** Keeps a piece of a proof, which is too much to hold in memory, and returns its place for a state to name. */
    long append(byte[] piece);

    byte[] piece(long place);

    /** Takes a sentence for the user about a file that could not be written, while the search went on. */
    default void warn(String message) {}
}
