package org.copos.oracle.bnb.polyhedral;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.junit.jupiter.api.Test;

class RelaxationTest {
    /** Follows the minimiser down the tree, with relaxations that are stopped long before they converge. */
    @Test
    void noBoundOrConsequenceCutsOffTheMinimiser() {
        int consequences = 0;
        for (int seed = 0; seed < Integer.getInteger("copos.seeds", 1500) / 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PolyhedralSubproblem shape = Cones.large(random);
            SymmetricMatrix matrix =
                    SymmetricMatrix.of(shape.dimension(), (i, j) -> random.nextDouble(-1, i == j ? 3 : 1));
            OracleRequest request = OracleRequest.of(new PolyhedralSubproblem(matrix, shape.cone()));
            PreparedCone cone = PreparedCone.of(shape.cone(), request.stop()).orElseThrow();
            Minimization search = new Minimization(cone, matrix, request);
            OracleAnswer answer = search.run();
            if (!answer.points().isEmpty()) {
                double[] point = cone.fromCaller(answer.point());
                double[][] form = cone.form(matrix, matrix.quadraticForm(answer.point()), 1);
                Minimization.normalize(form);
                consequences += follow(
                        "seed " + seed, cone, form, Vectors.scaled(1 / Vectors.dot(cone.normal, point), point), random);
            }
        }
        assertTrue(consequences > 1000, "only " + consequences + " consequences were tried");
    }

    /** The form's minimum is 0, at the point. */
    private static int follow(
            String name, PreparedCone cone, double[][] form, double[] point, SplittableRandom random) {
        Node node = new Node(cone, form, 1e-13);
        assertTrue(node.propagateFully(), name);
        Iterate start = null;
        int count = 0;
        for (int depth = 0; depth < 6 && node.dimension() > 0; depth++) {
            Relaxation relaxation = new Relaxation(node, cone.twins, start, work -> true);
            List<Decision> decisions = List.of();
            for (int round = 0; round < 3; round++) {
                relaxation.iterate(1 + random.nextInt(8));
                Certificate certificate = relaxation.certify();
                assertTrue(certificate.bound() <= 1e-11, name + ": bound " + certificate.bound());
                decisions = certificate.consequences(node, cone.twins, 1e-10);
                assertNotNull(decisions, name);
                assertTrue(decisions.stream().allMatch(decision -> holds(decision, point)), name + ": " + decisions);
                count += decisions.size();
                relaxation.separate();
                relaxation.rebalance();
            }
            start = relaxation.snapshot();
            List<Decision> part = Branching.split(node, relaxation.moments(node)).stream()
                    .filter(side -> side.stream().allMatch(decision -> holds(decision, point)))
                    .findFirst()
                    .orElseThrow();
            assertTrue(Subtree.joined(decisions, part).stream().allMatch(node::apply) && node.propagateFully(), name);
        }
        return count;
    }

    private static boolean holds(Decision decision, double[] point) {
        double value = point[decision.coordinate()];
        return switch (decision.kind()) {
            case ZERO -> value <= 1e-12;
            case POSITIVE -> value > 1e-12;
            case AT_LEAST -> value >= decision.value() - 1e-12;
            case AT_MOST -> value <= decision.value() + 1e-12;
        };
    }
}
