package org.copos.core.internal.matrices.copositive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.core.Plugins;
import org.copos.core.ScriptedOracle;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.Matrices;
import org.junit.jupiter.api.Test;

/** What is said when there is no time for a proof. */
class FallbackTest {
    /** On the boundary, with no zero on fewer than three rows. */
    private static final ExactMatrix TRIANGLE = Matrices.parse("2 -1 -1; -1 2 -1; -1 -1 2");

    /** Offers the first vertex and no bound. */
    private static final Oracle GUESSER = new ScriptedOracle(
            "guesser", Offer.of(Guarantee.NONE, 0), request -> OracleAnswer.of(new double[] {1, 0, 0}));

    private static Decision hurried(String shift, Settings settings) {
        return new OrthantDecision(Matrices.plus(TRIANGLE, Rational.parse(shift)), new Run(settings))
                .decide(Duration.ZERO);
    }

    @Test
    void aPositiveBoundIsStrictAndNumerical() {
        Decision result = hurried("1e-3", Settings.defaults());
        assertEquals(
                List.of(true, Evidence.NUMERICAL, Optional.of(true)),
                List.of(result.isCopositive(), result.evidence(), result.strict()));
    }

    @Test
    void aMinimumWithinTheToleranceLeavesStrictnessOpen() {
        Decision result = hurried("1e-30", Settings.defaults());
        assertEquals(
                List.of(true, Evidence.NUMERICAL, Optional.empty()),
                List.of(result.isCopositive(), result.evidence(), result.strict()));
        assertTrue(result.tolerance().orElseThrow() > 0 && result.tolerance().orElseThrow() < 1e-8);
    }

    @Test
    void theOraclesPointStillGivesAnExactWitness() {
        Decision result = hurried("-1e-30", Settings.defaults());
        assertEquals(List.of(true, Evidence.PROVED), List.of(result.witness().isPresent(), result.evidence()));
    }

    @Test
    void findingNothingShowsNothing() {
        Decision result = hurried("-1e-3", Settings.defaults().withOracle(GUESSER));
        assertEquals(
                List.of(false, Status.INCONCLUSIVE),
                List.of(result.isCopositive(), result.summary().status()));
    }

    @Test
    void aProofNeedsNoOracle() {
        assertEquals(
                Evidence.PROVED,
                Copositivity.test(TRIANGLE, Settings.defaults().withPlugins(Plugins.none()))
                        .evidence());
    }
}
