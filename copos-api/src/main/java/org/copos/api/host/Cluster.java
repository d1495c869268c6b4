package org.copos.api.host;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;

/** Other processes that run tasks. Scheduling and retries are theirs. */
public interface Cluster {
    /** What all the tasks of a search have in common. It is sent once to each process, whose threads share it. */
    interface Solver extends Serializable {
        /** Runs a task. That may happen more than once. Once the signal is raised, the result is thrown away. */
        byte[] solve(byte[] task, StopSignal stop);
    }

    /** The number of tasks that run at once, at present. */
    int cores();

    /** About what a round of tasks costs if they have nothing to do. */
    Duration latency();

    /** The bytes that the results of a round should keep to, all together. This process holds them at once. */
    default long resultBytes() {
        return Runtime.getRuntime().maxMemory() / 8;
    }

    /** One result for each task, in order, or nothing if the signal was raised first. A lasting failure is thrown. */
    Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop);
}
