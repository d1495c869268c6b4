package org.copos.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.ExactMatrix;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.api.problem.LinearConstraint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs about the least x ≥ −5 for which [[x, −1], [−1, x]] is copositive. A slash ends a line. */
class ProgramCheckerTest {
    /** Only its name and dimension are read. */
    private record Lorentz(String name, int dimension) implements Cone {
        @Override
        public double[] identity() {
            return new double[] {1, 0};
        }

        @Override
        public boolean contains(double[] x, double tolerance) {
            return x[0] + tolerance >= Math.abs(x[1]);
        }

        @Override
        public double formBound(SymmetricMatrix matrix) {
            return 4 * matrix.maxAbs();
        }
    }

    private static ExactSolution check(String kind, String lines) throws IOException, InvalidProofException {
        Cone cone = switch (kind) {
            case "free" -> ConeSection.of(Cone.wholeSpace(1), Cone.orthant(1));
            case "lorentz" -> new Lorentz("lorentz:2", 2);
            case "G" -> PolyhedralCone.of(2).withInequalities(new double[] {-1, 3});
            case "B" -> PolyhedralCone.of(2).withEqualities(new double[] {-1, 3});
            case "pair" -> PolyhedralCone.of(2).withComplementary(new int[] {0, 1});
            default -> Cone.orthant(2);
        };
        CopositiveProgram program = CopositiveProgram.minimize(1)
                .subjectTo(new Block(
                        SymmetricMatrix.of(2, (i, j) -> i == j ? 0 : -1), List.of(SymmetricMatrix.identity(2)), cone))
                .subjectTo(LinearConstraint.atLeast(new double[] {1}, -5))
                .build();
        return ProgramChecker.check(
                ExactProgram.of(program), stream(ProgramChecker.FORMAT + "/" + lines + "/end/"), StopSignal.never());
    }

    private static ByteArrayInputStream stream(String lines) {
        return new ByteArrayInputStream(lines.replaceAll("(?<!proof)/", "\n").getBytes(StandardCharsets.US_ASCII));
    }

    @ParameterizedTest
    @CsvSource({
        "orthant, weights 1 2 0 1/cut 0 1 1/at-least 1 1/feasible 1 1/semidefinite, 1, 1",
        "orthant, weights 0 1 -1/at-least -5 1/feasible 1 2/product 0 1 0 1/semidefinite, -5, 2",
        "pair, weights 1 1 0 1/cut 0 1 0/at-least 0 1/feasible 1 0/product 0 1 0 -2/semidefinite, 0, 0",
        "pair, weights 0 1 -1/at-least -5 1/feasible 1 0/orthant 1 1/copos-proof/1/order 2/at-least 0 1/end, -5, 0",
        "B, weights 1 10 0 1/cut 0 3 1/at-least 3 5/feasible 5 3/product 2 5 -3 1 0/semidefinite, 3/5, 3/5",
        "lorentz, weights 1 2 0 1/cut 0 1 1/at-least 1 1/feasible 1 2/squares 0 1 1/semidefinite, 1, 2"
    })
    void acceptsWhatIsTrue(String cone, String lines, String low, String high) throws Exception {
        ExactSolution shown = check(cone, lines);
        assertEquals(Optional.of(Rational.parse(low)), shown.low());
        assertEquals(Optional.of(Rational.parse(high)), shown.high());
    }

    /** Each breaks just the condition that it names. */
    @ParameterizedTest
    @CsvSource({
        "orthant, weights 1 2 0 1/cut 0 1 1/at-least 2 1, too low",
        "orthant, weights 1 1 0 1/cut 0 1 1/at-least 2 1, equation",
        "orthant, weights 2 1 0 1 -1/cut 0 1 1/cut 0 1 0/at-least 2 1, negative",
        "orthant, weights 1 1 1 1/cut 0 1 1/at-least 2 1, lacks",
        "orthant, weights 0 1 0/infeasible, too low",
        "orthant, weights 1 2 0 1/cut 0 1 1/infeasible, equation",
        "orthant, weights 1 2 0 1/cut 0 -1 -1/at-least 1 1, not in the cone",
        "G, weights 1 2 0 1/cut 0 1 1/at-least 1 1, not in the cone",
        "B, weights 1 1 0 1/cut 0 0 1/at-least 0 1, not in the cone",
        "pair, weights 1 2 0 1/cut 0 1 1/at-least 1 1, not in the cone",
        "lorentz, weights 1 5 0 1/cut 0 1 2/at-least 4 5, not in the cone",
        "orthant, feasible 1 0/semidefinite, not semidefinite",
        "orthant, feasible -1 -1/semidefinite, denominator",
        "orthant, feasible 1 -6/semidefinite, linear constraint",
        "orthant, feasible 1 1, suits",
        "orthant, feasible 1 0/product 0 1 0 -2/semidefinite, may be negative",
        "orthant, feasible 1 1/squares 0 1 1/semidefinite, may be negative",
        "free, feasible 1 2/product 0 1 0 1/semidefinite, may be negative",
        "free, feasible 1 2/product 1 1 1 0/semidefinite, may be negative",
        "G, feasible 1 9/product 0 1 0 0 -1/semidefinite, may be negative",
        "lorentz, feasible 1 0/product 0 1 0 -2/semidefinite, may be negative",
        "lorentz, feasible 1 9/product 1 1 1 0/semidefinite, may be negative",
        "lorentz, feasible 1 2/squares 0 1 -1/semidefinite, may be negative",
        "free, feasible 1 2/orthant 0 1, suits",
        "orthant, feasible 1 0/orthant 0 1/copos-proof/1/order 2/below 0 1/point 2 0 1 1 1/end, does not show",
        "orthant, feasible 1 0/orthant 0 1/copos-proof/1/order 2/at-least -1 1/end, does not show",
        "G, feasible 1 0/orthant 9 1/copos-proof/1/order 3/at-least 0 1/end, do not cover",
        "orthant, ray 1 1/semidefinite, does not fall",
        "orthant, ray 1 -1/semidefinite, linear constraint"
    })
    void refusesEachFaultForItsOwnReason(String cone, String lines, String reason) {
        String message = assertThrows(InvalidProofException.class, () -> check(cone, lines))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    /** The first example of docs/proof.md. */
    @Test
    void matchesADeferredNodeOnceTheApartCandidatesAreRemoved() throws Exception {
        ExactMatrix horn = ExactMatrix.of(SymmetricMatrix.of(5, (i, j) -> Math.abs(i - j) % 3 == 1 ? -1 : 1));
        String proof =
                "copos-proof/1/order 5/equal 0 1/point 2 0 1 1 1/block 0 5 0 1 2 3 4/part 0 5 0 1 2 3 4/b 0/defer/"
                        + "b 1/s/b 2/s/b 3/s/b 4/s/factor 0 0 0/part 1 0 4 1 2 3 4/s/end/";
        assertEquals(
                Theorem.Relation.EQUAL,
                ProofChecker.check(horn, stream(proof), StopSignal.never()).relation());
    }
}
