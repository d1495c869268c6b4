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
import org.copos.symcone.internal.algebra.Factor;
import org.copos.symcone.internal.algebra.LorentzFactor;
import org.copos.symcone.internal.algebra.OrthantFactor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.ProductCone;
import org.copos.symcone.internal.algebra.PsdFactor;
import org.jspecify.annotations.Nullable;

/**
 * A product of orthants, Lorentz cones and real positive semidefinite cones. Its slice is {δ : e·δ = 1}, where e is
 * all ones on an orthant, (1, 0, …, 0) on a Lorentz cone and the identity matrix on a semidefinite cone.
 *
 * <p><b>Experimental.</b>
 */
public final class SymmetricCone implements Cone {
    private final ProductCone factors;

    private SymmetricCone(List<Factor> list) {
        List<Part> placed = new ArrayList<>();
        int start = 0;
        for (Factor factor : list) {
            placed.add(new Part(factor, start));
            start = checkedDimension((long) start + factor.dimension());
        }
        factors = new ProductCone(List.copyOf(placed));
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
                .flatMap(cone -> cone.parts().stream())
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
        return parts().stream().map(part -> part.factor().name()).collect(Collectors.joining(","));
    }

    @Override
    public int dimension() {
        return factors.dimension();
    }

    @Override
    public double[] identity() {
        return factors.identity();
    }

    /** Whether no eigenvalue of x lies below −tolerance. */
    @Override
    public boolean contains(double[] x, double tolerance) {
        return x.length == dimension() && Vectors.isFinite(x) && spectrum(x).leastEigenvalue() >= -tolerance;
    }

    /** Whether x lies in the cone, decided exactly: √2 is not rounded, and the boundary belongs to the cone. */
    @Override
    public boolean provablyContains(List<Rational> x) {
        return x.size() == dimension()
                && parts().stream()
                        .allMatch(part -> part.factor().provablyContains(x.subList(part.start(), part.end())));
    }

    @Override
    public double formBound(SymmetricMatrix matrix) {
        return factors.formBound(new QuadraticSubproblem(matrix, this).matrix());
    }

    @Override
    public boolean isOrthant() {
        return factors.isOrthant();
    }

    /** The spectral decomposition of x. */
    public Spectrum spectrum(double[] x) {
        return new Spectrum(factors.decompose(x));
    }

    /** The point of the cone nearest to x. */
    public double[] project(double[] x) {
        return factors.decompose(x).nearestInCone();
    }

    /** The point of the slice nearest to x. */
    public double[] projectOntoSlice(double[] x) {
        return factors.projectOntoSlice(x);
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
        return factors.parts();
    }

    ProductCone factors() {
        return factors;
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof SymmetricCone that && factors.equals(that.factors);
    }

    @Override
    public int hashCode() {
        return factors.hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
