package org.copos.core.internal.cones;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.PolyhedralCone;
import org.copos.api.Vectors;
import org.copos.numerics.conic.Subspace;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/** A cone of any class, read as a product of factors that is cut by rows and pairs. Nobody changes the arrays. */
public final class ConeShape {
    /** What is known of a run of coordinates. */
    public enum Kind {
        ORTHANT,
        FREE,
        LORENTZ,
        /** A semidefinite factor, or a plugin's cone. */
        OTHER
    }

    /** The coordinates from {@code start} up to {@code end}. */
    public record Factor(Kind kind, int start, int end) {}

    public final Cone cone;
    public final List<Factor> factors = new ArrayList<>();
    public final double[][] equalities;
    public final double[][] inequalities;
    public final int[][] pairs;

    /** The cone without its rows and pairs. */
    private final Cone product;

    private final Factor[] factorOf;
    private @Nullable Subspace span;

    private ConeShape(Cone cone, List<Cone> parts, double[][] equalities, double[][] inequalities, int[][] pairs) {
        this.cone = cone;
        this.equalities = equalities;
        this.inequalities = inequalities;
        this.pairs = pairs;
        product = parts.size() == 1 ? parts.get(0) : ConeSection.of(parts.toArray(Cone[]::new));
        parts.forEach(this::read);
        factorOf = new Factor[cone.dimension()];
        factors.forEach(factor -> Arrays.fill(factorOf, factor.start, factor.end, factor));
    }

    public static ConeShape of(Cone cone) {
        if (cone instanceof PolyhedralCone cut) {
            List<Cone> orthant = List.of(Cone.orthant(cone.dimension()));
            return new ConeShape(cone, orthant, cut.equalities(), cut.inequalities(), cut.complementary());
        } else if (cone instanceof ConeSection cut) {
            return new ConeShape(
                    cone,
                    cut.factors(),
                    cut.rows().equalities(),
                    cut.rows().inequalities(),
                    cut.rows().complementary());
        }
        return new ConeShape(cone, List.of(cone), new double[0][], new double[0][], new int[0][]);
    }

    /** Core does not depend on the module of symmetric cones, and knows them by their names. */
    private void read(Cone part) {
        if (part.isOrthant() || part.isWholeSpace()) {
            add(part.isOrthant() ? Kind.ORTHANT : Kind.FREE, part.dimension());
            return;
        }
        List<String> terms = List.of(part.name().split(",", -1));
        if (!terms.stream().allMatch(term -> term.matches("(orthant|lorentz|psd):\\d{1,9}"))
                || terms.stream().mapToLong(ConeShape::lengthOf).sum() != part.dimension()) {
            add(Kind.OTHER, part.dimension());
            return;
        }
        for (String term : terms) {
            add(
                    term.startsWith("orthant") ? Kind.ORTHANT : term.startsWith("lorentz") ? Kind.LORENTZ : Kind.OTHER,
                    (int) lengthOf(term));
        }
    }

    private static long lengthOf(String term) {
        long size = Long.parseLong(term.substring(term.indexOf(':') + 1));
        return term.startsWith("psd") ? size * (size + 1) / 2 : size;
    }

    private void add(Kind kind, int length) {
        int start = factors.isEmpty() ? 0 : factors.get(factors.size() - 1).end;
        factors.add(new Factor(kind, start, start + length));
    }

    public int dimension() {
        return factorOf.length;
    }

    public Factor factorOf(int coordinate) {
        return factorOf[coordinate];
    }

    public boolean isNonnegative(int coordinate) {
        return factorOf[coordinate].kind == Kind.ORTHANT;
    }

    /** Whether the coordinate can be given a unit of its own. Those of a curved factor share one. */
    public boolean scalesAlone(int coordinate) {
        return isNonnegative(coordinate) || factorOf[coordinate].kind == Kind.FREE;
    }

    public List<Factor> factors(Kind kind) {
        return factors.stream().filter(factor -> factor.kind == kind).toList();
    }

    /** Whether every factor is of one of these kinds. */
    public boolean hasOnly(Kind... kinds) {
        return factors.stream().allMatch(factor -> List.of(kinds).contains(factor.kind));
    }

    public boolean isSubspace() {
        return hasOnly(Kind.FREE) && inequalities.length + pairs.length == 0;
    }

    public boolean hasRows() {
        return equalities.length + inequalities.length + pairs.length > 0;
    }

    /** The equalities, and a row for each coordinate that is paired with itself. */
    public double[][] allEqualities() {
        Stream<double[]> zeros = Stream.of(pairs)
                .filter(pair -> pair[0] == pair[1])
                .map(pair -> SparseVector.unit(pair[0], 1).toDense(dimension()));
        return Stream.concat(Stream.of(equalities), zeros).toArray(double[][]::new);
    }

    /** Where all of those hold. */
    public Subspace span() {
        if (span == null) {
            span = new Subspace(allEqualities(), dimension());
        }
        return span;
    }

    /** The same product, cut by these rows and pairs in place of its own. */
    public Cone with(double[][] newEqualities, double[][] newInequalities, int[][] newPairs) {
        return ConeSection.cut(
                product,
                PolyhedralCone.of(dimension())
                        .withEqualities(newEqualities)
                        .withInequalities(newInequalities)
                        .withComplementary(newPairs));
    }

    /** With more equalities and pairs. */
    public Cone narrowed(double[][] moreEqualities, int[][] morePairs) {
        return with(
                Stream.concat(Stream.of(equalities), Stream.of(moreEqualities)).toArray(double[][]::new),
                inequalities,
                Stream.concat(Stream.of(pairs), Stream.of(morePairs)).toArray(int[][]::new));
    }

    /** The same cone in the coordinates δ / units. */
    public Cone inUnits(double[] units) {
        UnaryOperator<double[][]> scaled = rows -> Stream.of(rows)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(i -> row[i] * units[i])
                        .toArray())
                .toArray(double[][]::new);
        return equalities.length + inequalities.length == 0
                ? cone
                : with(scaled.apply(equalities), scaled.apply(inequalities), pairs);
    }

    /** The function that is 1 on the slice. */
    public double size(double[] point) {
        if (cone instanceof ConeSection section) {
            return section.size(point);
        }
        return cone.isWholeSpace() ? Vectors.norm(point) : Vectors.dot(cone.identity(), point);
    }
}
