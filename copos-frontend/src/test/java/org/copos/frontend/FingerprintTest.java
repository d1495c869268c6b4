package org.copos.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static final SymmetricMatrix ONE = SymmetricMatrix.identity(2);

    private static Fingerprint of(int variable, Cone cone) {
        return Fingerprint.of(CopositiveProgram.minimize(1, 0, 0, 2)
                .subjectTo(Block.of(ONE, 4, Map.of(variable, ONE), cone))
                .subjectTo(LinearConstraint.atMost(new double[] {0, 3, 0, 0}, 5))
                .build());
    }

    /** The first release gave this for the same program with its zeros written out. */
    @Test
    void aSparseProgramKeepsItsReleasedFingerprint() {
        assertEquals(
                "6ccd8e0ab66bf38a",
                of(2, Cone.orthant(2)).with(new Objective(false, 0, false)).toString());
    }

    @Test
    void everyNewPartChangesIt() {
        PolyhedralCone cone = PolyhedralCone.of(2);
        double[] row = {1, -1};
        List<Fingerprint> all = List.of(
                of(2, Cone.orthant(2)),
                of(2, Cone.orthant(2)).with(new Objective(true, 0, false)),
                of(2, Cone.orthant(2)).with(new Objective(false, 1, false)),
                of(2, Cone.orthant(2)).with(new Objective(true, 1, false)),
                of(2, Cone.wholeSpace(2)),
                of(1, Cone.wholeSpace(2)),
                of(2, cone.withEqualities(row)),
                of(2, cone.withEqualities(new double[] {1, -2})),
                of(2, cone.withInequalities(row)),
                of(2, cone.withComplementary(new int[] {0, 1})),
                of(2, cone.withComplementary(new int[] {1, 1})),
                Fingerprint.of(ONE, Cone.orthant(2)),
                Fingerprint.of(ONE, cone.withEqualities(row)));
        assertEquals(
                all.size(), all.stream().map(Fingerprint::toString).distinct().count());
    }
}
