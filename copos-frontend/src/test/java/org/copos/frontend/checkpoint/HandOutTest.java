package org.copos.frontend.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import org.copos.api.Graph;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Cluster;
import org.copos.api.host.Host;
import org.copos.frontend.Answer;
import org.copos.frontend.Command;
import org.copos.frontend.Options;
import org.copos.frontend.Question;
import org.copos.io.GraphInput;
import org.copos.io.MatrixInput;
import org.copos.io.generate.Graphs;
import org.junit.jupiter.api.Test;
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

    /** Spark's limit is four times what it asks for. */
    @Test
    void aRoundsResultsKeepToWhatTheClusterAsksFor() throws Exception {
        Cluster tight = new Nearby() {
            @Override
            public int cores() {
                return 64;
            }

            @Override
            public long resultBytes() {
                return 40_000;
            }

            @Override
            public Optional<List<byte[]>> run(Solver solver, List<byte[]> tasks, StopSignal stop) {
                List<byte[]> results = super.run(solver, tasks, stop).orElseThrow();
                int bytes = results.stream().mapToInt(result -> result.length).sum();
                assertTrue(bytes <= 4 * resultBytes(), bytes + " bytes from " + tasks.size() + " tasks");
                return Optional.of(results);
            }
        };
        Search.CLIQUE_PROOF.assertRight(ask(Search.CLIQUE_PROOF, tight, Map.of()), folder);
    }

    /** Random graphs whose largest clique is one too large, which the prover's scout is too weak to be sure to find. */
    @Test
    void aWitnessComesBackFromATask() {
        int foundByTasks = 0;
        for (int seed = 0; seed < 6; seed++) {
            Graph graph = Graphs.random(120, 0.7, seed);
            int largest = Question.of(Command.STQP, GraphInput.of(graph))
                    .answer()
                    .clique()
                    .orElseThrow()
                    .length;
            SymmetricMatrix matrix = SymmetricMatrix.of(120, (i, j) -> graph.joins(i, j) ? -1 : largest - 1.5);
            Nearby cluster = new Nearby() {
                @Override
                public Duration latency() {
                    return Duration.ofNanos(1);
                }
            };
            Options options =
                    Options.defaults().withSettings(settings -> settings.withHost(Host.NONE.withCluster(cluster)));
            Question question = Question.of(Command.COPOSITIVE, MatrixInput.of(matrix), options);
            Answer answer = question.answer();
            assertEquals("not-copositive", answer.fields().get("verdict"));
            assertTrue(question.check(answer).confirmed());
            foundByTasks += cluster.rounds > 0 ? 1 : 0;
        }
        assertTrue(foundByTasks > 0);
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
