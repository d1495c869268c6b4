package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.host.Host;
import org.copos.api.host.Store;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Copos;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.io.generate.Applications;
import org.copos.io.generate.PlantedProgram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that are each far too short add up to a solve. */
class SnapshotTest {
    private record Memory(Map<String, byte[]> states, Duration interval) implements Store {
        Memory(Duration interval) {
            this(new HashMap<>(), interval);
        }

        Settings settings() {
            return SETTINGS.withHost(Host.NONE.withStore(this));
        }

        @Override
        public Optional<byte[]> get(String key) {
            return Optional.ofNullable(states.get(key));
        }

        @Override
        public void save(String key, byte[] state) {
            states.put(key, state);
        }

        @Override
        public void offer(String key, byte[] state) {
            save(key, state);
        }

        @Override
        public long append(byte[] piece) {
            throw new UnsupportedOperationException("a solve writes no proof");
        }

        @Override
        public byte[] piece(long place) {
            throw new UnsupportedOperationException("a solve reads no proof");
        }
    }

    /** One for the dense master, the second-order steps, a curved set, and faces with the sparse master. */
    static Stream<CopositiveProgram> programs() {
        CopositiveProgram planted = PlantedProgram.of(15, 40, 1).program();
        return Stream.of(
                planted,
                Applications.lyapunov(14, 3, 2),
                CopositiveProgram.minimize(planted.cost())
                        .subjectTo(planted.constraints().get(0))
                        .subjectTo(LinearConstraint.atMost(planted.cost(), 1000))
                        .over(Sets.ball(new double[40], 20))
                        .build(),
                hyperbolas(200));
    }

    /** Minimise Σ (a_k + 2b_k) with a_k·b_k ≥ k² in each block, and one more block with a free direction. */
    private static CopositiveProgram hyperbolas(int count) {
        double[] cost = new double[2 * count];
        for (int k = 0; k < count; k++) {
            System.arraycopy(vector(1, k == 0 ? 0 : 2), 0, cost, 2 * k, 2);
        }
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost);
        for (int k = 0; k < count; k++) {
            builder.subjectTo(Block.of(
                    upper(0, -1.0 - k, 0),
                    cost.length,
                    Map.of(2 * k, upper(1, 0, 0), 2 * k + 1, upper(0, 0, 1)),
                    Cone.orthant(2)));
        }
        return builder.build();
    }

    private static void assertAddUp(CopositiveProgram program, SolveResult whole, Supplier<Settings> shortRun) {
        int runs = 1;
        SolveResult result = Copos.solve(program, shortRun.get());
        for (; result.status() != Status.SOLVED && runs < 30; runs++) {
            assertFalse(SolveCheck.check(program, result, SETTINGS).refuted(), result::toString);
            result = Copos.solve(program, shortRun.get());
        }
        assertEquals(Status.SOLVED, result.status());
        assertTrue(runs > 2);
        double objective = whole.objective().orElseThrow();
        assertEquals(objective, result.objective().orElseThrow(), 1e-6 * Math.abs(objective));
        assertTrue(result.iterations() <= 1.3 * whole.iterations() + 5, result + " against " + whole);
        assertTrue(SolveCheck.check(program, result, SETTINGS).confirmed());
    }

    @ParameterizedTest
    @MethodSource("programs")
    void anIterationLimitCountsTheRoundsOfOneRun(CopositiveProgram program) {
        SolveResult whole = Copos.solve(program, SETTINGS);
        Settings settings = new Memory(Duration.ofMinutes(1)).settings();
        assertAddUp(program, whole, () -> settings.withMaxIterations(1 + whole.iterations() / 10));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void aStopInMidRoundLosesOnlyThatRound(CopositiveProgram program) {
        SolveResult whole = Copos.solve(program, SETTINGS);
        Settings settings = new Memory(Duration.ofMinutes(1)).settings();
        assertAddUp(program, whole, () -> {
            // A round is reported before its cuts are added.
            AtomicLong left = new AtomicLong(2 + whole.iterations() / 10);
            return settings.withListener(progress -> left.decrementAndGet()).withCancellation(() -> left.get() <= 0);
        });
    }

    /** The oracle's states are under hashes of its questions, so a new question would leave a new key. */
    @ParameterizedTest
    @MethodSource("programs")
    void aResumedRunAsksTheSameQuestions(CopositiveProgram program) {
        Memory memory = new Memory(Duration.ofNanos(1));
        SolveResult first = Copos.solve(program, memory.settings());
        Set<String> keys = Set.copyOf(memory.states.keySet());
        SolveResult second = Copos.solve(program, memory.settings().withMaxIterations(2));
        assertEquals(Status.SOLVED, second.status());
        assertEquals(first.objective(), second.objective());
        assertEquals(keys, memory.states.keySet());
    }
}
