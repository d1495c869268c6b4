package org.copos.symcone;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.symcone.internal.algebra.Factor;
import org.copos.symcone.internal.algebra.LorentzFactor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.PsdFactor;
import org.copos.testkit.KnownMinimum;

/** Matrices and points for the tests. The points are built from the definitions of the cones alone. */
final class Instances {
    /** The kinds of {@link #matrix}. */
    static final int KINDS = 5;

    private Instances() {}

    /** Uniform, nearly convex, two degenerate integer kinds, and one whose minimum is spread over the factors. */
    static SymmetricMatrix matrix(Cone cone, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] e = cone.identity();
        return SymmetricMatrix.of(e.length, (i, j) -> switch (seed % KINDS) {
            case 0 -> random.nextDouble(-1, 1);
            case 1 -> random.nextDouble(-1, 1) + (i == j ? 0.7 * Math.sqrt(e.length) : 0);
            case 2 -> random.nextInt(-1, 2) + (i == j ? 1 : 0);
            case 3 -> random.nextInt(3) == 0 ? random.nextInt(-1, 2) : (i == j ? e[i] : 0);
            default -> (i == j ? 2 * e[i] : 0) + random.nextDouble(-1, 1) * (e[i] + e[j] == 0 ? 1 : 0.1);
        });
    }

    /** The Horn matrix, which is copositive but no sum of a semidefinite and a nonnegative matrix, beside I. */
    static SymmetricMatrix hornAndIdentity(int order) {
        return SymmetricMatrix.of(order, (i, j) -> j >= 5 ? (i == j ? 1 : 0) : (j - i) % 3 == 1 ? -1 : 1);
    }

    static OracleRequest request(SymmetricMatrix matrix, Cone cone) {
        return OracleRequest.of(new QuadraticSubproblem(matrix, cone));
    }

    static SymmetricMatrix scaled(double factor, SymmetricMatrix matrix) {
        return SymmetricMatrix.of(matrix.order(), (i, j) -> factor * matrix.get(i, j));
    }

    /** A point of the slice: a mixture of up to three extreme points. */
    static double[] sample(SymmetricCone cone, SplittableRandom random) {
        double[] x = new double[cone.dimension()];
        for (int k = random.nextInt(3); k >= 0; k--) {
            Part part = cone.parts().get(random.nextInt(cone.parts().size()));
            double[] extreme = extremePoint(part.factor(), random);
            double weight = random.nextDouble(0.01, 1);
            for (int i = 0; i < extreme.length; i++) {
                x[part.start() + i] += weight * extreme[i];
            }
        }
        return Vectors.scaled(1 / Vectors.dot(cone.identity(), x), x);
    }

    private static double[] extremePoint(Factor factor, SplittableRandom random) {
        double[] x = new double[factor.dimension()];
        if (factor instanceof PsdFactor psd) {
            double[] v = unitVector(psd.order(), random);
            int k = 0;
            for (int j = 0; j < v.length; j++) {
                for (int i = 0; i <= j; i++) {
                    x[k++] = v[i] * v[j] * (i == j ? 1 : Math.sqrt(2));
                }
            }
        } else if (factor instanceof LorentzFactor) {
            x[0] = 1;
            System.arraycopy(unitVector(x.length - 1, random), 0, x, 1, x.length - 1);
        } else {
            x[random.nextInt(x.length)] = 1;
        }
        return x;
    }

    static double[] unitVector(int length, SplittableRandom random) {
        double[] v = DoubleStream.generate(random::nextGaussian).limit(length).toArray();
        return Vectors.scaled(1 / Vectors.norm(v), v);
    }

    static double sampledMinimum(SymmetricMatrix matrix, SymmetricCone cone, int samples) {
        SplittableRandom random = new SplittableRandom(7);
        return DoubleStream.generate(() -> matrix.quadraticForm(sample(cone, random)))
                .limit(samples)
                .min()
                .orElseThrow();
    }

    /** Q = size·(PᵀP − 0.3·eeᵀ), where P annihilates one point of the slice, so that the minimum is −0.3·size. */
    static KnownMinimum planted(String text, double size) {
        SymmetricCone cone = SymmetricCone.parse(text);
        SplittableRandom random = new SplittableRandom(3);
        double[] point = sample(cone, random);
        double[] e = cone.identity();
        double[][] columns = new double[e.length][e.length];
        for (int k = 0; k < e.length; k++) {
            double[] row = unitVector(e.length, random);
            row = Vectors.plus(row, -Vectors.dot(row, point), e);
            for (int i = 0; i < e.length; i++) {
                columns[i][k] = row[i];
            }
        }
        SymmetricMatrix matrix = SymmetricMatrix.of(
                e.length, (i, j) -> size * (Vectors.dot(columns[i], columns[j]) - 0.3 * e[i] * e[j]));
        return new KnownMinimum(
                text + " at size " + size, new QuadraticSubproblem(matrix, cone), -0.3 * size, matrix.maxAbs());
    }

    /** Planted minima at awkward sizes, and three forms whose minimum is at every or every extreme point. */
    static List<KnownMinimum> knownMinima(String... cones) {
        List<KnownMinimum> cases = new ArrayList<>();
        for (String text : cones) {
            SymmetricCone cone = SymmetricCone.parse(text);
            double[] e = cone.identity();
            cases.addAll(List.of(planted(text, 1), planted(text, 1e-200), planted(text, 1e300)));
            cases.add(known(text + ", zero", SymmetricMatrix.zero(e.length), cone, 0));
            cases.add(known(text + ", constant", SymmetricMatrix.of(e.length, (i, j) -> 2 * e[i] * e[j]), cone, 2));
            cases.add(known(
                    text + ", concave",
                    scaled(-1, SymmetricMatrix.identity(e.length)),
                    cone,
                    text.contains("lorentz") ? -2 : -1));
        }
        return cases;
    }

    private static KnownMinimum known(String name, SymmetricMatrix matrix, Cone cone, double minimum) {
        return new KnownMinimum(name, new QuadraticSubproblem(matrix, cone), minimum, matrix.maxAbs());
    }
}
