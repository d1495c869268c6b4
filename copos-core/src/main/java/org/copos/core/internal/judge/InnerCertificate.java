package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ConeShape.Factor;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.core.internal.cones.Product;
import org.copos.numerics.Cholesky;
import org.copos.numerics.sparse.SparseVector;

/**
 * Shows by arithmetic alone that slack matrices are copositive: each is a sum of products that are nonnegative on its
 * cone, plus a positive definite form.
 *
 * @param products for each block that it speaks of
 */
public record InnerCertificate(Map<Integer, List<Product>> products) {
    public static final InnerCertificate NONE = new InnerCertificate(Map.of());

    /** Reads a list of {@code {"block", "products"}}, if the result has one by this name. */
    static InnerCertificate of(Parameters result, String name) {
        Map<Integer, List<Product>> products = new TreeMap<>();
        for (Parameters block : result.has(name) ? result.objects(name) : List.<Parameters>of()) {
            products.put(
                    block.integer("block"),
                    Stream.of(block.rows("products"))
                            .map(InnerCertificate::product)
                            .toList());
        }
        return new InnerCertificate(products);
    }

    private static Product product(double[] triple) {
        if (triple.length != 3 || triple[0] != (int) triple[0] || triple[1] != (int) triple[1]) {
            throw new InvalidInputException("a product must be two indices and a weight");
        }
        return new Product((int) triple[0], (int) triple[1], triple[2]);
    }

    /** As the maps, lists and numbers of a result file. */
    public List<Map<String, Object>> fields() {
        List<Map<String, Object>> blocks = new ArrayList<>();
        products.forEach((block, list) -> blocks.add(new TreeMap<>(Map.of(
                "block",
                block,
                "products",
                list.stream()
                        .map(each -> List.<Number>of(each.a(), each.b(), each.weight()))
                        .toList()))));
        return blocks;
    }

    /**
     * Whether it shows a block to be copositive on a cone at x.
     *
     * @param strictly whether the form must be positive everywhere on the cone but at 0
     */
    public boolean shows(int index, Block block, Cone cone, double[] x, boolean strictly) {
        List<Product> given = products.get(index);
        if (given == null) {
            return false;
        }
        ConeShape shape = ConeShape.of(cone);
        int order = block.order();
        List<SparseVector> forms = new ArrayList<>();
        IntStream.range(0, order).forEach(i -> forms.add(SparseVector.unit(i, 1)));
        Stream.of(shape.inequalities)
                .forEach(row -> forms.add(SparseVector.of(row).scaled(-1)));
        shape.factors(Kind.LORENTZ).forEach(factor -> forms.add(forms.get(factor.start())));
        int signed = forms.size();
        Stream.of(shape.equalities).forEach(row -> forms.add(SparseVector.of(row)));
        if (!given.stream()
                        .allMatch(each -> Math.min(each.a(), each.b()) >= 0
                                && Math.max(each.a(), each.b()) < forms.size()
                                && Double.isFinite(each.weight()))
                || !areNonnegative(given, shape, signed)) {
            return false;
        }
        SymmetricMatrix slack = Accurate.slack(block, x);
        Accurate sums = new Accurate(order * order);
        double[][] terms = new double[order][order];
        slack.forEachNonzero((i, j, value) -> {
            sums.add(i * order + j, value, 1);
            terms[i][j] += Math.abs(value);
        });
        for (Product product : given) {
            SparseVector left = forms.get(product.a());
            SparseVector right = forms.get(product.b());
            for (int k = 0; k < left.size(); k++) {
                for (int l = 0; l < right.size(); l++) {
                    int i = Math.min(left.indices()[k], right.indices()[l]);
                    int j = Math.max(left.indices()[k], right.indices()[l]);
                    double first = product.weight() * left.values()[k] / (i == j ? 1 : 2);
                    sums.add(i * order + j, -first, right.values()[l]);
                    terms[i][j] += Math.abs(first * right.values()[l]);
                }
            }
        }
        SymmetricMatrix.Entries rest = (i, j) -> sums.get(Math.min(i, j) * order + Math.max(i, j));
        SymmetricMatrix.Entries error = (i, j) -> 2 * CheckTolerances.ULP * terms[Math.min(i, j)][Math.max(i, j)];
        // A row that is nonnegative on the cone as it stands needs no definite part.
        IntPredicate harmless = i -> IntStream.range(0, order)
                .allMatch(j -> error.at(i, j) == 0
                        || (shape.isNonnegative(i) && shape.isNonnegative(j) && rest.at(i, j) > error.at(i, j)));
        return isDefinite(
                IntStream.range(0, order)
                        .filter(i -> strictly || !harmless.test(i))
                        .toArray(),
                rest,
                error);
    }

    /** Whether the products add up to a form that is nonnegative on the cone. Forms from {@code signed} on vanish. */
    private static boolean areNonnegative(List<Product> products, ConeShape shape, int signed) {
        int order = shape.dimension();
        Set<List<Integer>> pairs = new HashSet<>();
        Stream.of(shape.pairs)
                .forEach(pair -> pairs.addAll(List.of(List.of(pair[0], pair[1]), List.of(pair[1], pair[0]))));
        IntPredicate nonnegative = form -> form >= order || shape.isNonnegative(form);
        IntPredicate zero = form -> form >= signed || pairs.contains(List.of(form, form));
        // For a form and a Lorentz factor, the vector that multiplies it. The form −1 stands for the factor's squares.
        Map<List<Integer>, double[]> vectors = new HashMap<>();
        for (Product product : products) {
            int a = product.a();
            int b = product.b();
            if (b < order
                    && shape.factorOf(b).kind() == Kind.LORENTZ
                    && (a == b || (nonnegative.test(a) && !zero.test(a)))) {
                Factor ball = shape.factorOf(b);
                double[] vector = vectors.computeIfAbsent(
                        List.of(a == b ? -1 : a, ball.start()), key -> new double[ball.end() - ball.start()]);
                if (vector[b - ball.start()] != 0) {
                    return false;
                }
                vector[b - ball.start()] = product.weight();
            } else if (!(zero.test(a)
                    || zero.test(b)
                    || pairs.contains(List.of(a, b))
                    || (nonnegative.test(a) && nonnegative.test(b) && product.weight() >= 0))) {
                return false;
            }
        }
        return vectors.entrySet().stream().allMatch(each -> {
            double[] vector = each.getValue();
            double[] tail = Arrays.copyOfRange(vector, 1, vector.length);
            return each.getKey().get(0) < 0
                    ? vector[0] >= -DoubleStream.of(tail).reduce(0, Math::min)
                    : vector[0] >= (1 + vector.length * CheckTolerances.ULP) * Vectors.norm(tail);
        });
    }

    /** By a Cholesky factorisation at a unit diagonal, less the entries' errors and its own (Rump). */
    private static boolean isDefinite(int[] rows, SymmetricMatrix.Entries matrix, SymmetricMatrix.Entries error) {
        double[] roots =
                IntStream.of(rows).mapToDouble(i -> Math.sqrt(matrix.at(i, i))).toArray();
        double[][] scaled = new double[rows.length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            double shift = CheckTolerances.ULP * rows.length * (rows.length + 4);
            for (int l = 0; l < rows.length; l++) {
                scaled[k][l] = matrix.at(rows[k], rows[l]) / roots[k] / roots[l];
                shift += error.at(rows[k], rows[l]) / roots[k] / roots[l];
            }
            scaled[k][k] -= shift;
        }
        return Cholesky.of(scaled) != null;
    }
}
