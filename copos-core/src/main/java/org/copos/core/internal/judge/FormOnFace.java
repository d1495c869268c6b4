package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Cholesky;
import org.copos.numerics.sparse.SparseVector;

/** The form D − N of one block in a {@link ReductionStep}, with the sizes of the terms that it was added from. */
final class FormOnFace {
    private final double[][] form;
    private final double[][] terms;

    private FormOnFace(Block block, double[] direction, List<ReductionStep.Pair> pairs) {
        int order = block.order();
        form = new double[order][order];
        terms = new double[order][order];
        for (int variable : block.variables()) {
            if (direction[variable] != 0) {
                block.coefficients()
                        .get(variable)
                        .forEachNonzero((i, j, value) -> add(i, j, direction[variable] * value));
            }
        }
        pairs.forEach(pair -> add(pair.i(), pair.j(), -pair.weight()));
        // An entry of a semidefinite matrix is known no better than the two diagonal entries that bound it.
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                terms[i][j] += i == j ? 0 : Math.sqrt(terms[i][i]) * Math.sqrt(terms[j][j]);
            }
        }
    }

    /** Why the part does not certify its face within the present cone, if it does not. */
    static Optional<String> objection(
            Block block, double[] direction, ConeShape cone, ReductionStep.Part part, double defect) {
        NullSpace space = new NullSpace(block.order());
        space.addAll(cone.equalities);
        space.addAll(Arrays.copyOfRange(cone.allEqualities(), cone.equalities.length, cone.allEqualities().length));
        SparseVector[] before = space.basis();
        int known = space.pivots.size();
        if (!space.addAll(part.equalities())) {
            return Optional.of("an equality depends on the others");
        }
        FormOnFace rest = new FormOnFace(block, direction, part.pairs());
        if (!rest.vanishesBetween(before, space.basis(), defect)) {
            return Optional.of("the matrix does not vanish on the face");
        } else if (!rest.isDefiniteOn(
                space.pivots.stream().skip(known).map(pivot -> before[pivot]).toList())) {
            return Optional.of("the matrix is not clearly positive off the face");
        }
        return newPairs(cone, part).stream()
                        .allMatch(pair ->
                                (pair.i() == pair.j() || (cone.isNonnegative(pair.i()) && cone.isNonnegative(pair.j())))
                                        && rest.isSignificant(pair, before))
                ? Optional.empty()
                : Optional.of("the weight of a pair is not clearly positive");
    }

    static List<ReductionStep.Pair> newPairs(ConeShape cone, ReductionStep.Part part) {
        BitSet known = new BitSet();
        for (int[] pair : cone.pairs) {
            known.set(pair[0] * cone.dimension() + pair[1]);
            known.set(pair[1] * cone.dimension() + pair[0]);
        }
        return part.pairs().stream()
                .filter(pair -> !known.get(pair.i() * cone.dimension() + pair.j()))
                .toList();
    }

    private void add(int i, int j, double value) {
        form[i][j] += value;
        form[j][i] = form[i][j];
        terms[i][j] += Math.abs(value);
        terms[j][i] = terms[i][j];
    }

    private boolean vanishesBetween(SparseVector[] left, SparseVector[] right, double defect) {
        for (SparseVector v : right) {
            double[] image = Stream.of(form).mapToDouble(v::dot).toArray();
            double[] sizes = Stream.of(terms).mapToDouble(v::absoluteDot).toArray();
            if (!Vectors.isFinite(sizes)
                    || !Stream.of(left).allMatch(u -> Math.abs(u.dot(image)) <= defect * u.absoluteDot(sizes))) {
                return false;
            }
        }
        return true;
    }

    private boolean isDefiniteOn(List<SparseVector> basis) {
        double[][] matrix = new double[basis.size()][basis.size()];
        for (int k = 0; k < matrix.length; k++) {
            double[] image = Stream.of(form).mapToDouble(basis.get(k)::dot).toArray();
            Arrays.setAll(matrix[k], l -> basis.get(l).dot(image));
            matrix[k][k] -= CheckTolerances.SIGNIFICANT * termsBetween(basis.get(k), basis.get(k));
        }
        return Cholesky.of(matrix) != null;
    }

    /** Whether the pair's share of the form stands out from rounding somewhere on the present face. */
    private boolean isSignificant(ReductionStep.Pair pair, SparseVector[] basis) {
        List<SparseVector> left = having(pair.i(), basis);
        List<SparseVector> right = having(pair.j(), basis);
        return pair.weight() > 0
                && (left.isEmpty()
                        || right.isEmpty()
                        || left.stream()
                                .anyMatch(u -> right.stream()
                                        .anyMatch(v -> pair.weight() * Math.abs(u.get(pair.i()) * v.get(pair.j()))
                                                >= CheckTolerances.SIGNIFICANT * termsBetween(u, v))));
    }

    private static List<SparseVector> having(int coordinate, SparseVector[] basis) {
        return Stream.of(basis).filter(vector -> vector.get(coordinate) != 0).toList();
    }

    private double termsBetween(SparseVector u, SparseVector v) {
        return IntStream.range(0, u.size())
                .mapToDouble(k -> Math.abs(u.values()[k]) * v.absoluteDot(terms[u.indices()[k]]))
                .sum();
    }
}
