package org.copos.frontend.checkpoint;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.api.host.Host;
import org.copos.frontend.Answer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches whose subtrees all travel as bytes, to a cluster that lives in this process. */
class HandOutTest {
    @TempDir
    Path folder;

    private static class Nearby implements Cluster {
        private final Map<Solver, Solver> copies = new IdentityHashMap<>();
        int rounds;

        @Override
        public int cores() {
            return 2;
        }

        @Override
        public Duration latency() {
            return Duration.ofNanos(50_000);
        }

        @Override
        public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
            rounds++;
            Solver copy = copies.computeIfAbsent(solver, Nearby::sent);
            return Optional.of(tasks.stream()
                    .map(task -> copy.solve(task, StopSignal.never()))
                    .toList());
        }

        private static Solver sent(Solver solver) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(solver);
                out.flush();
                return (Solver) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Answer ask(Search search, Cluster cluster, Map<String, ?> named) {
        return search.ask(folder, named, settings -> settings.withHost(Host.NONE.withCluster(cluster)));
    }

    @ParameterizedTest
    @EnumSource
    void theAnswerIsThatOfOneProcess(Search search) throws Exception {
        Nearby cluster = new Nearby();
        search.assertRight(ask(search, cluster, Map.of()), folder);
        assertTrue(cluster.rounds > 1);
    }

    /** The checker would refuse a proof that lacked the lost subtrees. */
    @ParameterizedTest
    @EnumSource(names = {"CLIQUES", "CLIQUE_PROOF", "POLYHEDRAL"})
    void aRoundThatFailsOrIsLostStaysOpen(Search search) throws Exception {
        Map<String, String> saving =
                Map.of("checkpoint", folder.resolve("saved").toString());
        Cluster failing = new Nearby() {
            @Override
            public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
                if (rounds == 1) {
                    throw new IllegalStateException("a task has failed four times");
                }
                return super.run(solver, tasks, stop);
            }
        };
        assertThrows(RuntimeException.class, () -> ask(search, failing, saving));
        Nearby losing = new Nearby() {
            @Override
            public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
                return super.run(solver, tasks, stop).filter(results -> false);
            }
        };
        assertFalse(search.ask(
                        folder,
                        saving,
                        settings -> settings.withHost(Host.NONE.withCluster(losing))
                                .withCancellation(() -> losing.rounds > 0))
                .isAnswered());
        search.assertRight(search.ask(folder, saving, settings -> settings), folder);
    }
}
