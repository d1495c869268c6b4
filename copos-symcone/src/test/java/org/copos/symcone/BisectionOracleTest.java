package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.oracle.bnb.BnbOracle;
import org.copos.testkit.KnownMinimum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BisectionOracleTest {
    @ParameterizedTest
    @ValueSource(strings = {"orthant:8", "lorentz:6", "orthant:2,psd:2"})
    void agreesWithTheDirectOracles(String text) {
        SymmetricCone cone = SymmetricCone.parse(text);
        Settings direct = Settings.defaults().withPlugins(Plugins.discover());
        for (int seed = 0; seed < 15; seed++) {
            QuadraticSubproblem subproblem = new QuadraticSubproblem(Instances.matrix(cone, seed), cone);
            Minimum bisected = Copos.minimize(subproblem, direct.withOracle("bisection"));
            assertEquals(Copos.minimize(subproblem, direct).value(), bisected.value(), 1e-8);
            assertEquals(Evidence.NUMERICAL, bisected.evidence());
            assertEquals(bisected.value(), bisected.lowerBound().orElseThrow(), 1e-8);
        }
    }

    @Test
    void findsTheMinimizerFromYesAndNoOverALorentzCone() {
        MembershipTest test = (matrix, cone, stop) ->
                LorentzCondition.margin(matrix) >= 0 ? Membership.copositive(1e-13) : Membership.notCopositive();
        SymmetricCone cone = SymmetricCone.lorentz(4);
        for (int seed = 0; seed < 5; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            OracleRequest request = Instances.request(matrix, cone);
            double expected = new TrustRegionOracle().minimize(request).lowerBound();
            assertFinds(expected, matrix, new BisectionOracle(test).minimize(request));
        }
    }

    /** Every vertex is a local minimum, and two narrow edges tie for the global one. */
    @Test
    void findsAMinimizerThatLocalSearchMisses() {
        int order = 24;
        SymmetricMatrix matrix = SymmetricMatrix.of(
                order, (i, j) -> i == j ? (i < 4 ? 3 : 0) : j < 4 && j == i + 1 && i % 2 == 0 ? -3.2 : 10);
        MembershipTest test = (shifted, cone, stop) -> {
            OracleRequest request =
                    OracleRequest.of(shifted).withAccuracy(1e-12).withCutoff(0);
            return shifted.quadraticForm(new BnbOracle().minimize(request).point()) < 0
                    ? Membership.notCopositive()
                    : Membership.copositive(1e-10);
        };
        OracleAnswer answer = new BisectionOracle(test).minimize(OracleRequest.of(matrix));
        assertFinds(-0.1, matrix, answer);
    }

    private static void assertFinds(double expected, SymmetricMatrix matrix, OracleAnswer answer) {
        assertEquals(expected, matrix.quadraticForm(answer.point()), 1e-8 * matrix.maxAbs());
        assertEquals(expected, answer.lowerBound(), 1e-8 * matrix.maxAbs());
    }

    @Test
    void aTestThatCannotTellProvesNothing() {
        KnownMinimum known = Instances.planted("psd:3", 1);
        Minimum minimum = Copos.minimize(
                known.subproblem(),
                Settings.defaults().withOracle(new BisectionOracle((matrix, cone, stop) -> Membership.unknown())));
        assertEquals(Evidence.HEURISTIC, minimum.evidence());
        assertTrue(minimum.lowerBound().orElseThrow() <= known.minimum());
    }

    @Test
    void declinesWhereNoOracleDecides() {
        assertThrows(
                DeclinedException.class,
                () -> Copos.minimize(
                        Instances.planted("psd:3", 1).subproblem(),
                        Settings.defaults().withOracle("bisection")));
    }
}
