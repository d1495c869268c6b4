package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppedSearchTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "trust-region lorentz:45",
                "trust-region orthant:3,lorentz:3",
                "cone-search psd:3",
                "cone-search lorentz:3,lorentz:3",
                "bisection lorentz:4"
            })
    void aSignalAtAnyOnePollIsReportedAndLeavesAValidBound(String id, String name) {
        Oracle oracle = switch (id) {
            case "trust-region" -> new TrustRegionOracle();
            case "cone-search" -> new ConeSearchOracle();
            default -> new BisectionOracle();
        };
        SymmetricCone cone = SymmetricCone.parse(name);
        SplittableRandom random = new SplittableRandom(1);
        QuadraticSubproblem form =
                new QuadraticSubproblem(SymmetricMatrix.of(cone.dimension(), (i, j) -> random.nextGaussian()), cone);
        OracleRequest request = OracleRequest.of(form).withDelegate(new TrustRegionOracle());
        int[] polls = {0};
        OracleAnswer whole = oracle.minimize(request.withStop(StopSignal.never().orWhen(() -> ++polls[0] < 0)));
        double minimum = form.valueAt(whole.point());
        assertEquals(minimum, whole.lowerBound(), 1e-7);
        assertTrue(polls[0] > 10);
        for (int k = 0; k < polls[0]; k++) {
            int[] left = {k};
            OracleAnswer answer =
                    oracle.minimize(request.withStop(StopSignal.never().orWhen(() -> left[0]-- == 0)));
            assertTrue(answer.lowerBound() <= minimum, "poll " + k);
            assertTrue(answer.stopped() || form.valueAt(answer.point()) - answer.lowerBound() <= 1e-7, "poll " + k);
        }
    }
}
