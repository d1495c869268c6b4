package org.copos.symcone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Projection;
import org.jspecify.annotations.Nullable;

/**
 * A product of orthants, Lorentz cones and real positive semidefinite cones. Its slice is {δ : e·δ = 1}, where e is
 * all ones on an orthant, (1, 0, …, 0) on a Lorentz cone and the identity matrix on a semidefinite cone.
 *
 * <p><b>Experimental.</b>
 */
public final class SymmetricCone implements Cone {
    private final List<Part> parts;
    private final int dimension;

    private SymmetricCone(List<Factor> factors) {
        List<Part> placed = new ArrayList<>();
        int start = 0;
        for (Factor factor : factors) {
            placed.add(new Part(factor, start));
            start = checkedDimension((long) start + factor.dimension());
        }
        parts = List.copyOf(placed);
        dimension = start;
    }

    /** The vectors with no negative entry. */
    public static SymmetricCone orthant(int dimension) {
        return new SymmetricCone(List.of(new OrthantFactor(checkedSize("orthant", dimension))));
    }

    /** The vectors (t, w) of this length with t ≥ ‖w‖. */
    public static SymmetricCone lorentz(int dimension) {
        return checkedSize("lorentz", dimension) == 1
                ? orthant(1)
                : new SymmetricCone(List.of(new LorentzFactor(dimension)));
    }

    /**
     * The positive semidefinite matrices X of this order, as vectors (X₁₁, √2 X₁₂, X₂₂, √2 X₁₃, √2 X₂₃, X₃₃, …) of
     * length order·(order + 1)/2, so that the dot product of two is the trace of their matrix product.
     */
    public static SymmetricCone psd(int order) {
        checkedDimension(checkedSize("psd", order) * (order + 1L) / 2);
        return order == 1 ? orthant(1) : new SymmetricCone(List.of(new PsdFactor(order)));
    }

    /** The product of cones, whose vectors are theirs laid end to end. */
    public static SymmetricCone product(List<SymmetricCone> cones) {
        if (cones.isEmpty()) {
            throw new InvalidInputException("a product needs at least one cone");
        }
        return new SymmetricCone(cones.stream()
                .flatMap(cone -> cone.parts.stream())
                .map(Part::factor)
                .toList());
    }

    /**
     * The cone that a text such as {@code orthant:2,lorentz:3,psd:2} describes.
     *
     * @throws InvalidInputException if it describes none
     */
    public static SymmetricCone parse(String text) {
        return product(Arrays.stream(text.split(",", -1))
                .map(term -> parseTerm(term.strip()))
                .toList());
    }

    private static SymmetricCone parseTerm(String term) {
        if (!term.matches("(orthant|lorentz|psd):\\d{1,9}")) {
            throw new InvalidInputException(
                    "'" + term + "' is not a cone: write orthant:N, lorentz:N or psd:N, and commas between factors");
        }
        int size = Integer.parseInt(term.substring(term.indexOf(':') + 1));
        if (term.startsWith("orthant")) {
            return orthant(size);
        }
        return term.startsWith("lorentz") ? lorentz(size) : psd(size);
    }

    private static int checkedSize(String kind, int size) {
        if (size < 1) {
            throw new InvalidInputException("the cone " + kind + ":" + size + " needs a size of at least 1");
        }
        return size;
    }

    private static int checkedDimension(long dimension) {
        if (dimension > Integer.MAX_VALUE) {
            throw new InvalidInputException("a cone of dimension " + dimension + " is too large");
        }
        return (int) dimension;
    }

    /** The cone of a request for a quadratic form, if it is one of these. The plain orthant is. */
    static Optional<SymmetricCone> of(OracleRequest request) {
        if (!(request.subproblem() instanceof QuadraticSubproblem quadratic)) {
            return Optional.empty();
        }
        if (quadratic.cone() instanceof SymmetricCone cone) {
            return Optional.of(cone);
        }
        return quadratic.cone().isOrthant() ? Optional.of(orthant(quadratic.dimension())) : Optional.empty();
    }

    @Override
    public String name() {
        return parts.stream().map(part -> part.factor().name()).collect(Collectors.joining(","));
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double[] identity() {
        double[] identity = new double[dimension];
        for (Part part : parts) {
            for (int i : part.identitySupport()) {
                identity[i] = 1;
            }
        }
        return identity;
    }

    /** Whether no eigenvalue of x lies below −tolerance. */
    @Override
    public boolean contains(double[] x, double tolerance) {
        return x.length == dimension && Vectors.isFinite(x) && spectrum(x).leastEigenvalue() >= -tolerance;
    }

    /** Whether x lies in the cone, decided exactly: √2 is not rounded, and the boundary belongs to the cone. */
    @Override
    public boolean provablyContains(List<Rational> x) {
        return x.size() == dimension
                && parts.stream().allMatch(part -> part.factor().provablyContains(x.subList(part.start(), part.end())));
    }

    @Override
    public double formBound(SymmetricMatrix matrix) {
        QuadraticSubproblem form = new QuadraticSubproblem(matrix, this);
        return isOrthant() ? matrix.maxAbs() : FormBound.of(form.matrix(), parts);
    }

    @Override
    public boolean isOrthant() {
        return parts.stream().allMatch(part -> part.factor() instanceof OrthantFactor);
    }

    /** The spectral decomposition of x. */
    public Spectrum spectrum(double[] x) {
        return new Spectrum(parts, Vectors.checkedCopy("the point", x, dimension));
    }

    /** The point of the cone nearest to x. */
    public double[] project(double[] x) {
        return spectrum(x).nearestInCone();
    }

    /** The point of the slice nearest to x. */
    public double[] projectOntoSlice(double[] x) {
        return spectrum(x).nearestOnSlice();
    }

    /** The cone as the set S of a problem. */
    public Projection asSet() {
        return new ConeSets.Whole(this);
    }

    /** The slice as the set S of a problem. */
    public Projection sliceAsSet() {
        return new ConeSets.Slice(this);
    }

    List<Part> parts() {
        return parts;
    }

    /** The point of the slice nearest to the origin. */
    double[] centre() {
        double[] identity = identity();
        return Vectors.scaled(1 / Vectors.dot(identity, identity), identity);
    }

    /** The maximum of ‖δ‖² on the slice. */
    double largestSquaredNorm() {
        return parts.stream()
                .mapToDouble(part -> 1 / part.factor().idempotentWeight())
                .max()
                .orElseThrow();
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof SymmetricCone that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
