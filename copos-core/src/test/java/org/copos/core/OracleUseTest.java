package org.copos.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.generate.RandomMatrices;
import org.copos.oracle.bnb.BnbOracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How core chooses an oracle, and what it does when one misbehaves. */
class OracleUseTest {
    private static final SymmetricMatrix MATRIX = SymmetricMatrix.identity(2);

    static Stream<Function<OracleRequest, OracleAnswer>> faults() {
        return Stream.of(
                request -> {
                    throw new IllegalStateException("broken");
                },
                request -> {
                    throw new NoClassDefFoundError("missing");
                },
                request -> null,
                request -> OracleAnswer.of(new double[] {Double.NaN, 1}),
                request -> OracleAnswer.of(new double[] {0.5, 0.5}).withLowerBound(Double.NaN, Evidence.NUMERICAL),
                request -> OracleAnswer.of(new double[] {0.7, 0.7}),
                request -> OracleAnswer.of(new double[] {1.5, -0.5}),
                request -> OracleAnswer.of(new double[] {1}),
                request -> OracleAnswer.of(List.of(new double[] {1, 0}, new double[] {2, 0})),
                request -> OracleAnswer.of(new double[] {0.5, 0.5}).withLowerBound(1e30, Evidence.NUMERICAL));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesThePlugin(Function<OracleRequest, OracleAnswer> fault) {
        Settings settings = Settings.defaults().withOracle(ScriptedOracle.exact(fault));
        CopositiveProgram program =
                CopositiveProgram.minimize(1).subjectTo(MATRIX, MATRIX).build();
        assertTrue(assertThrows(PluginException.class, () -> Copos.minimize(MATRIX, settings))
                .getMessage()
                .startsWith("oracle 'scripted'"));
        for (Method method : Method.values()) {
            assertTrue(assertThrows(PluginException.class, () -> Copos.solve(program, settings.withMethod(method)))
                    .getMessage()
                    .startsWith("oracle 'scripted'"));
        }
    }

    @Test
    void theClaimFollowsTheBoundAndNotTheOffer() {
        Oracle boasting = ScriptedOracle.exact(
                request -> OracleAnswer.of(new double[] {1, 0}).withLowerBound(0, Evidence.PROVED));
        Minimum minimum = Copos.minimize(MATRIX, Settings.defaults().withOracle(boasting));
        assertEquals(Evidence.HEURISTIC, minimum.evidence());
        assertEquals(1, minimum.value());
        Oracle modest = ScriptedOracle.bruteForce("modest", Offer.of(Guarantee.NONE, 1));
        assertEquals(
                Evidence.NUMERICAL,
                Copos.minimize(MATRIX, Settings.defaults().withOracle(modest)).evidence());
    }

    @Test
    void autoTakesTheStrongestGuaranteeAndThenTheLowestCost() {
        Plugins plugins = Plugins.none()
                .with(ScriptedOracle.bruteForce("a-cheap", Offer.of(Guarantee.APPROXIMATE, 0)))
                .with(ScriptedOracle.bruteForce("b-dear", Offer.of(Guarantee.EXACT, 2)))
                .with(ScriptedOracle.bruteForce("c-best", Offer.of(Guarantee.EXACT, 1)))
                .with(ScriptedOracle.bruteForce("d-shy", Offer.decline("too large")));
        Settings settings = Settings.defaults().withPlugins(plugins);
        assertEquals(Optional.of("c-best"), Copos.minimize(MATRIX, settings).oracle());
        assertEquals(
                "oracle 'd-shy' declined: too large",
                assertThrows(DeclinedException.class, () -> Copos.minimize(MATRIX, settings.withOracle("d-shy")))
                        .getMessage());
        assertTrue(assertThrows(InvalidInputException.class, () -> Copos.minimize(MATRIX, settings.withOracle("e")))
                .getMessage()
                .contains("a-cheap, b-dear, c-best, d-shy"));
        assertTrue(assertThrows(
                        DeclinedException.class, () -> Copos.minimize(MATRIX, settings.withPlugins(Plugins.none())))
                .getMessage()
                .contains("copos-oracle-bnb"));
    }

    @Test
    void delegationNeverReturnsToAnOracleThatDelegated() {
        Function<OracleRequest, OracleAnswer> handOn = request -> request.delegate()
                .map(next -> next.minimize(request))
                .orElseGet(() -> ScriptedOracle.exactAnswer(request).withNote("last"));
        Plugins plugins = Plugins.none()
                .with(new ScriptedOracle("a", Offer.of(Guarantee.EXACT, 1), handOn))
                .with(new ScriptedOracle("b", Offer.of(Guarantee.EXACT, 2), handOn));
        Minimum minimum = Copos.minimize(MATRIX, Settings.defaults().withPlugins(plugins));
        assertEquals(0.5, minimum.value(), 1e-12);
        assertEquals(List.of("last"), minimum.notes());
    }

    @Test
    void aDuplicateOrMalformedIdIsReportedAndSkipped() {
        Plugins plugins = Plugins.discover()
                .with(ScriptedOracle.bruteForce("bnb", Offer.decline("no")))
                .with(ScriptedOracle.bruteForce("Bad Id", Offer.decline("no")));
        assertInstanceOf(BnbOracle.class, plugins.oracle("bnb"));
        assertEquals(2, plugins.warnings().size());
        assertTrue(plugins.warnings().get(0).contains("BnbOracle")
                && plugins.warnings().get(0).contains("ScriptedOracle"));
    }

    @Test
    void aConeThatIsMissingOrDoesNotFitIsExplained() {
        assertTrue(
                assertThrows(InvalidInputException.class, () -> Plugins.none().cone("lorentz", 3))
                        .getMessage()
                        .contains("copos-symcone"));
        assertTrue(
                assertThrows(InvalidInputException.class, () -> Plugins.none().cone("orthant:2", 3))
                        .getMessage()
                        .contains("order 3"));
    }

    @Test
    void concurrentSolvesAgreeAndLeaveNoThread() throws Exception {
        SymmetricMatrix matrix = RandomMatrices.unitDiagonal(60, 1);
        double alone = Copos.minimize(matrix).value();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<Double> value : pool.invokeAll(Collections.nCopies(
                    8, (Callable<Double>) () -> Copos.minimize(matrix).value()))) {
                assertEquals(alone, value.get(), 1e-12);
            }
        } finally {
            pool.shutdown();
        }
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("copos")));
    }
}
