package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.sparse.Accumulator;
import org.copos.numerics.sparse.SparseVector;

/**
 * Some variables of a program, with the faces and linear constraints that they enter, as one linear map into
 * <i>cells</i>: the entries of each face's matrix, and one cell for each linear constraint. Every cell of a free
 * direction's image must be "nonnegative" in the sense of its block, and the cost and two-sided rows must vanish.
 */
final class Subsystem {
    final List<Face> faces;

    /** The orders of the faces, then 1 for each one-sided row. */
    final int[] orders;

    /** The first cell of each of those, and last the number of cells. */
    final int[] offsets;

    private final Structure structure;
    private final int[] blocks;
    private final int[] variables;

    /** For each linear constraint that a variable enters, its cell. The two-sided ones follow the {@link #cells}. */
    private final Map<Integer, Integer> rowCells = new HashMap<>();

    private final Accumulator sum;

    /**
     * One unknown of a step.
     *
     * @param recipe what it stands for: its first entries weight the variables, the rest the cells of N
     * @param form its image in the cells
     */
    record Generator(SparseVector recipe, SparseVector form) {
        Generator normalised() {
            return new Generator(recipe.scaled(1 / form.norm()), form.scaled(1 / form.norm()));
        }
    }

    /** The variables enter no block but these. */
    Subsystem(Structure structure, int[] blocks, int[] variables) {
        this.structure = structure;
        this.blocks = blocks;
        this.variables = variables;
        faces = IntStream.of(blocks).mapToObj(structure::face).toList();
        int[] rows = IntStream.of(variables)
                .flatMap(v -> IntStream.of(structure.rowsOf(v).indices()))
                .filter(structure::binds)
                .distinct()
                .toArray();
        int[] oneSided =
                IntStream.of(rows).filter(row -> structure.side(row) != 0).toArray();
        orders = IntStream.concat(
                        faces.stream().mapToInt(Face::order),
                        IntStream.of(oneSided).map(row -> 1))
                .toArray();
        offsets = new int[orders.length + 1];
        for (int k = 0; k < orders.length; k++) {
            offsets[k + 1] = offsets[k] + orders[k] * orders[k];
        }
        IntStream.concat(IntStream.of(oneSided), IntStream.of(rows).filter(row -> structure.side(row) == 0))
                .forEach(row -> rowCells.put(row, offsets[blocks.length] + rowCells.size()));
        sum = new Accumulator(costCell() + 1 + variables.length + cells(), ReductionTolerances.CANCELLED);
    }

    static int blockAt(int[] offsets, int cell) {
        int found = Arrays.binarySearch(offsets, cell);
        return found >= 0 ? found : -found - 2;
    }

    int cells() {
        return offsets[orders.length];
    }

    private int costCell() {
        return offsets[blocks.length] + rowCells.size();
    }

    /** A variable's image: in the cells, then in the two-sided rows and the cost. */
    private SparseVector column(int variable) {
        for (int block : structure.blocksOf(variable)) {
            int place = Arrays.binarySearch(blocks, block);
            Face face = faces.get(place);
            face.block
                    .coefficients()
                    .get(variable)
                    .forEachNonzero((i, j, value) -> face.addEntry(i, j, value, sum, offsets[place]));
        }
        SparseVector rows = structure.rowsOf(variable);
        for (int k = 0; k < rows.size(); k++) {
            int row = rows.indices()[k];
            Integer cell = rowCells.get(row);
            if (cell != null) {
                sum.add(cell, structure.side(row) < 0 ? -rows.values()[k] : rows.values()[k]);
            }
        }
        sum.add(costCell(), structure.cost(variable));
        return sum.take();
    }

    /** A basis of the directions that keep the cost and the two-sided rows, less those whose image is zero. */
    List<Generator> generators() {
        List<SparseVector> columns =
                IntStream.of(variables).mapToObj(this::column).toList();
        int held = costCell() + 1 - cells();
        Elimination equations = new Elimination(held + variables.length, held);
        List<Generator> generators = new ArrayList<>();
        // A pivot enters every generator, so it should be sparse, and large in the equations.
        double[] merits = columns.stream()
                .mapToDouble(column -> part(column, cells(), held).norm()
                        / (part(column, 0, cells()).norm() + Double.MIN_NORMAL)
                        / column.size())
                .toArray();
        for (int k : sortedBy(k -> -merits[k])) {
            sum.add(part(columns.get(k), cells(), held), 1);
            sum.add(held + k, 1);
            equations
                    .add(sum.take())
                    .map(rest -> part(rest, held, variables.length))
                    .ifPresent(recipe -> {
                        for (int e = 0; e < recipe.size(); e++) {
                            sum.add(columns.get(recipe.indices()[e]), recipe.values()[e]);
                        }
                        generators.add(new Generator(recipe, part(sum.take(), 0, cells())));
                    });
        }
        generators.removeIf(generator -> generator.form.size() == 0);
        generators.replaceAll(Generator::normalised);
        return generators;
    }

    /** Those generators that are independent on the faces, where the products of the pairs vanish. */
    List<Generator> independent(List<Generator> generators) {
        Elimination span = moduloPairs(cells());
        return generators.stream()
                .filter(generator -> span.add(generator.form).isEmpty())
                .toList();
    }

    /** The variables that can be left at 0: on the faces, others have the same effect at the same cost. */
    int[] redundantVariables() {
        Elimination span = moduloPairs(costCell());
        List<SparseVector> columns =
                IntStream.of(variables).mapToObj(this::column).toList();
        return sortedBy(k -> columns.get(k).size()).stream()
                .filter(k -> span.add(columns.get(k))
                        .filter(rest -> rest.size() == 0)
                        .isPresent())
                .mapToInt(k -> variables[k])
                .toArray();
    }

    private Elimination moduloPairs(int pivotLimit) {
        Elimination span = new Elimination(costCell() + 1, pivotLimit);
        knownPairs().forEach(cell -> span.add(pair(cell).form));
        return span;
    }

    private List<Integer> sortedBy(IntToDoubleFunction key) {
        return IntStream.range(0, variables.length)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .toList();
    }

    /** The cells of the faces' pairs. */
    IntStream knownPairs() {
        return IntStream.range(0, blocks.length)
                .flatMap(place -> faces.get(place).pairs.stream().map(pair -> offsets[place] + pair));
    }

    /** Whether N may be positive in a cell. */
    boolean hasSign(int cell) {
        int place = blockAt(offsets, cell);
        int entry = cell - offsets[place];
        return place >= faces.size() || faces.get(place).hasSign(entry / orders[place], entry % orders[place]);
    }

    /** The unknown that moves a cell's entry of the form into N. */
    Generator pair(int cell) {
        int place = blockAt(offsets, cell);
        Face face = faces.get(place);
        int i = (cell - offsets[place]) / face.order();
        int j = (cell - offsets[place]) % face.order();
        face.addEntry(i, j, -1, sum, offsets[place]);
        return new Generator(weightOf(cell, 1), sum.take());
    }

    /** The recipe of one entry of N. */
    SparseVector weightOf(int cell, double weight) {
        return SparseVector.unit(variables.length + cell, weight);
    }

    /** Σ weights[k] · recipes[k], as a step with these new equalities in each face. */
    ReductionStep step(List<SparseVector> recipes, double[] weights, IntFunction<double[][]> equalities) {
        return step(tidied(recipes, weights, Echelon::nearFraction), equalities);
    }

    /**
     * The step of a penalty whose rough weights are near simple fractions, as they are in exact data. It needs no
     * refinement, which stalls where the pairs force a coordinate to zero.
     */
    Optional<ReductionStep> roundedStep(List<SparseVector> recipes, double[] weights) {
        SparseVector recipe = tidied(
                recipes,
                weights,
                weight -> IntStream.rangeClosed(1, 10)
                        .mapToDouble(denominator -> Math.rint(weight * denominator) / denominator)
                        .filter(fraction ->
                                Math.abs(fraction - weight) <= ReductionTolerances.PATH_ERROR * Math.abs(weight))
                        .findFirst()
                        .orElse(Double.NaN));
        if (part(recipe, 0, variables.length).size() != 1 || !Vectors.isFinite(recipe.values())) {
            return Optional.empty();
        }
        SparseVector form = formOf(recipe);
        return Optional.of(step(recipe, place -> {
            int order = orders[place];
            SymmetricEigensolver spectrum = SymmetricEigensolver.of(
                    SymmetricMatrix.of(order, (i, j) -> form.get(offsets[place] + i * order + j))
                            .toArray());
            double floor = ReductionTolerances.NOISE * spectrum.eigenvalue(order - 1);
            return spectrum.eigenvectors(
                    (int) DoubleStream.of(spectrum.eigenvalues())
                            .filter(value -> value <= floor)
                            .count(),
                    order);
        }));
    }

    private ReductionStep step(SparseVector recipe, IntFunction<double[][]> equalities) {
        SparseVector direction = part(recipe, 0, variables.length);
        SparseVector form = formOf(recipe);
        List<ReductionStep.Part> parts = new ArrayList<>();
        for (int place = 0; place < blocks.length; place++) {
            Face face = faces.get(place);
            SparseVector entries = part(recipe, variables.length + offsets[place], face.order() * face.order());
            List<ReductionStep.Pair> pairs = new ArrayList<>();
            for (int k = 0; k < entries.size(); k++) {
                int i = entries.indices()[k] / face.order();
                int j = entries.indices()[k] % face.order();
                pairs.add(new ReductionStep.Pair(i, j, entries.values()[k]));
            }
            int offset = offsets[place];
            double[][] rows = face.tidied(
                    equalities.apply(place),
                    (i, j) -> form.get(offset + Math.min(i, j) * face.order() + Math.max(i, j)));
            if (rows.length > 0 || !pairs.isEmpty()) {
                parts.add(new ReductionStep.Part(blocks[place], rows, pairs));
            }
        }
        return new ReductionStep(
                new SparseVector(
                        IntStream.of(direction.indices()).map(k -> variables[k]).toArray(), direction.values()),
                parts);
    }

    /**
     * With the direction's largest entry 1. If it has no other, N is a part of the data, and may be simple fractions.
     */
    private SparseVector tidied(List<SparseVector> recipes, double[] weights, DoubleUnaryOperator toFraction) {
        for (int k = 0; k < weights.length; k++) {
            sum.add(recipes.get(k), weights[k]);
        }
        SparseVector recipe = sum.take();
        SparseVector direction = part(recipe, 0, variables.length);
        double largest =
                DoubleStream.of(direction.values()).map(Math::abs).max().orElse(1);
        double[] values =
                DoubleStream.of(recipe.values()).map(value -> value / largest).toArray();
        for (int k = 1; direction.size() == 1 && k < values.length; k++) {
            int cell = recipe.indices()[k] - variables.length;
            int place = blockAt(offsets, cell);
            if (place < blocks.length) {
                double[] scale = faces.get(place).scale;
                double unit =
                        scale[(cell - offsets[place]) / scale.length] * scale[(cell - offsets[place]) % scale.length];
                values[k] = toFraction.applyAsDouble(values[k] / unit) * unit;
            }
        }
        return new SparseVector(recipe.indices(), values);
    }

    private SparseVector formOf(SparseVector recipe) {
        List<SparseVector> forms = IntStream.of(recipe.indices())
                .mapToObj(k -> k < variables.length
                        ? column(variables[k])
                        : k - variables.length < offsets[blocks.length]
                                ? pair(k - variables.length).form
                                : SparseVector.ZERO)
                .toList();
        IntStream.range(0, forms.size()).forEach(k -> sum.add(forms.get(k), recipe.values()[k]));
        return sum.take();
    }

    /** So many entries from a first index on, counted from there. */
    private static SparseVector part(SparseVector vector, int first, int length) {
        int from = insertionPoint(vector.indices(), first);
        int to = insertionPoint(vector.indices(), first + length);
        return new SparseVector(
                Arrays.stream(vector.indices(), from, to)
                        .map(index -> index - first)
                        .toArray(),
                Arrays.copyOfRange(vector.values(), from, to));
    }

    private static int insertionPoint(int[] sorted, int key) {
        int found = Arrays.binarySearch(sorted, key);
        return found >= 0 ? found : -found - 1;
    }
}
