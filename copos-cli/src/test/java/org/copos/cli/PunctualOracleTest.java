package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.junit.jupiter.api.Test;

class PunctualOracleTest {
    private static final OracleRequest REQUEST = OracleRequest.of(SymmetricMatrix.identity(4));

    private record Slow(Supplier<OracleAnswer> work) implements Oracle {
        @Override
        public String id() {
            return "slow";
        }

        @Override
        public String description() {
            return "ignores the stop signal";
        }

        @Override
        public Offer assess(OracleRequest request) {
            return Offer.of(Guarantee.EXACT, 100);
        }

        @Override
        public OracleAnswer minimize(OracleRequest request) {
            return work.get();
        }
    }

    @Test
    void aSearchThatIgnoresTheSignalIsLeftBehind() {
        CompletableFuture<OracleAnswer> never = new CompletableFuture<>();
        OracleAnswer answer = new PunctualOracle(new Slow(never::join))
                .minimize(REQUEST.withStop(StopSignal.never().orAfter(Duration.ZERO)));
        never.complete(answer);
        assertTrue(answer.stopped());
        assertEquals(0.25, answer.lowerBound(), 1e-15);
        assertTrue(REQUEST.subproblem().contains(answer.point(), 0));
    }

    @Test
    void answersAndFaultsPassThrough() {
        OracleAnswer answer = OracleAnswer.of(new double[] {0, 0, 1, 0});
        assertSame(answer, new PunctualOracle(new Slow(() -> answer)).minimize(REQUEST));
        assertNull(new PunctualOracle(new Slow(() -> null)).minimize(REQUEST));
        Oracle declining = new Slow(() -> {
            throw new DeclinedException("no library");
        });
        assertThrows(DeclinedException.class, () -> new PunctualOracle(declining).minimize(REQUEST));
    }
}
