package org.copos.core.internal.cones.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.core.internal.cones.ImpliedEqualities;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;

/**
 * Answers for a {@link ConeSection}. A free coordinate becomes the difference of a complementary pair. What is then
 * polyhedral goes to an oracle for such cones, and a cone with Lorentz factors to a {@link SpatialBranching}.
 */
public final class SectionOracle implements Oracle {
    /** A relaxation with more weights takes seconds, and a search needs many. */
    private static final int MAX_WEIGHTS = 1500;

    private final Oracle polyhedral;

    /** An oracle prepares each cone object once. */
    private final Map<Cone, Split> splits = new WeakHashMap<>();

    /** The cone in the ξ with δ = ξ · map. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Split(ConeShape shape, double[][] map) {}

    public SectionOracle(Oracle polyhedral) {
        this.polyhedral = polyhedral;
    }

    /** The section that a request is about, if it is about one. */
    public static Optional<ConeShape> shapeOf(OracleRequest request) {
        return request.subproblem() instanceof QuadraticSubproblem quadratic && quadratic.cone() instanceof ConeSection
                ? Optional.of(ConeShape.of(quadratic.cone()))
                : Optional.empty();
    }

    @Override
    public String id() {
        return "sections";
    }

    @Override
    public String description() {
        return "free coordinates, and rows on products of orthants and Lorentz cones";
    }

    @Override
    public Offer assess(OracleRequest request) {
        if (shapeOf(request)
                .filter(shape -> shape.factors(Kind.OTHER).isEmpty())
                .isEmpty()) {
            return Offer.decline("it takes rows only on products of orthants, Lorentz cones and free coordinates");
        }
        ConeShape shape = split(request).shape;
        return shape.hasOnly(Kind.ORTHANT)
                ? polyhedral.assess(inSplit(request))
                : InnerCone.size(shape) > MAX_WEIGHTS
                        ? Offer.decline("a cone with rows and a Lorentz factor is searched only up to about order 50")
                        : Offer.of(Guarantee.EXACT, 1);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        Split split = split(request);
        OracleAnswer inner = split.shape.hasOnly(Kind.ORTHANT)
                ? polyhedral.minimize(inSplit(request))
                : new SpatialBranching(inSplit(request), split.shape).search(Integer.MAX_VALUE);
        OracleAnswer answer = (inner.points().isEmpty()
                        ? OracleAnswer.withoutPoint()
                        : OracleAnswer.of(back(inner.points(), split)))
                .withStopped(inner.stopped())
                .withWork(inner.work());
        return inner.evidence() == Evidence.HEURISTIC
                ? answer
                : answer.withLowerBound(inner.lowerBound(), inner.evidence());
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        Split split = split(request);
        return back(
                split.shape.hasOnly(Kind.ORTHANT)
                        ? polyhedral.scout(inSplit(request))
                        : new SpatialBranching(inSplit(request), split.shape)
                                .search(1)
                                .points(),
                split);
    }

    private static List<double[]> back(List<double[]> points, Split split) {
        return List.of(Products.times(points.toArray(double[][]::new), split.map));
    }

    private OracleRequest inSplit(OracleRequest request) {
        Split split = split(request);
        QuadraticSubproblem given = (QuadraticSubproblem) request.subproblem();
        double[][] form = Squares.congruent(given.matrix().toArray(), Products.transposed(split.map));
        ConeShape shape = ConeShape.of(given.cone());
        List<double[]> starts = request.warmStarts().stream()
                .map(point -> {
                    double[] start = Products.times(split.map, point);
                    Arrays.setAll(
                            start, i -> i >= point.length || shape.scalesAlone(i) ? Math.max(0, start[i]) : start[i]);
                    return start;
                })
                .toList();
        OracleRequest inner = request.forSubproblem(new QuadraticSubproblem(
                        SymmetricMatrix.of(form.length, (i, j) -> form[i][j]), split.shape.cone))
                .withWarmStarts(starts)
                .withListener(request.listener());
        return request.cutoff().isPresent() ? inner.withCutoff(request.cutoff().getAsDouble()) : inner;
    }

    private Split split(OracleRequest request) {
        Cone cone = ((QuadraticSubproblem) request.subproblem()).cone();
        return splits.computeIfAbsent(cone, key -> split((ConeSection) key));
    }

    /** The negative parts follow all the given coordinates. */
    private static Split split(ConeSection section) {
        ConeShape shape = ImpliedEqualities.stated(ConeShape.of(section));
        int order = shape.dimension();
        int[] origins = IntStream.concat(
                        IntStream.range(0, order),
                        IntStream.range(0, order).filter(i -> shape.factorOf(i).kind() == Kind.FREE))
                .toArray();
        double[][] map = new double[origins.length][order];
        List<int[]> pairs = new ArrayList<>();
        for (int k = 0; k < origins.length; k++) {
            map[k][origins[k]] = k < order ? 1 : -1;
            if (k >= order) {
                pairs.add(new int[] {origins[k], k});
            }
        }
        IntFunction<IntStream> parts = i -> IntStream.range(0, origins.length).filter(k -> origins[k] == i);
        for (int[] pair : shape.pairs) {
            parts.apply(pair[0]).forEach(k -> parts.apply(pair[1]).forEach(l -> pairs.add(new int[] {k, l})));
        }
        Cone[] factors = Stream.concat(
                        section.factors().stream(), section.factors().stream().filter(Cone::isWholeSpace))
                .map(factor -> factor.isWholeSpace() ? Cone.orthant(factor.dimension()) : factor)
                .toArray(Cone[]::new);
        Cone product = shape.hasOnly(Kind.ORTHANT, Kind.FREE) ? Cone.orthant(origins.length) : ConeSection.of(factors);
        Cone cone = ConeShape.of(product)
                .with(
                        Products.timesTransposed(shape.equalities, map),
                        Products.timesTransposed(shape.inequalities, map),
                        pairs.toArray(int[][]::new));
        return new Split(ConeShape.of(cone), map);
    }
}
