package org.copos.core.internal.matrices.cp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.core.Settings;
import org.copos.core.internal.runtime.Run;
import org.copos.core.matrix.Matrices;
import org.junit.jupiter.api.Test;

class RefutationTest {
    private static Optional<Evidence> afterProof(ExactMatrix separator, Settings settings) {
        return new Refutation(new Separator(separator, 1), Evidence.NUMERICAL)
                .withProof(new Run(settings))
                .map(Refutation::evidence);
    }

    @Test
    void anOraclesWordIsProvedOrDroppedOrLeftAsItWas() {
        Settings settings = Settings.defaults();
        assertEquals(Optional.of(Evidence.PROVED), afterProof(Matrices.HORN, settings));
        assertEquals(Optional.empty(), afterProof(Matrices.plus(Matrices.HORN, Rational.parse("-1e-30")), settings));
        assertEquals(Optional.of(Evidence.NUMERICAL), afterProof(Matrices.HORN, settings.withTimeLimit(Duration.ZERO)));
    }
}
