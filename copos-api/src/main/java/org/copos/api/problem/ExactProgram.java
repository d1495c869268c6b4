package org.copos.api.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.copos.api.ConeSection;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;

/**
 * A copositive program in fractions, for proofs about its data exactly as they were written.
 *
 * @param rounded the same in doubles. It guides the search, and gives each cone's factors and complementary pairs
 * @param rows the linear constraints, and then those that describe S
 */
public record ExactProgram(CopositiveProgram rounded, List<Rational> cost, List<BlockData> blocks, List<Row> rows) {
    /** An entry of A_variable and its mirror image, of which only one is listed. The variable −1 stands for A0. */
    public record Entry(int variable, int row, int column, Rational value) {}

    /** The entries of a block's matrices, and the rows B and G of its cone. */
    public record BlockData(List<Entry> entries, List<List<Rational>> equalities, List<List<Rational>> inequalities) {}

    /** lower ≤ Σ coefficients[i]·x_i ≤ upper. */
    public record Row(Optional<Rational> lower, Map<Integer, Rational> coefficients, Optional<Rational> upper) {}

    /**
     * The exact binary values of a program's doubles.
     *
     * @throws InvalidInputException if S is not a polyhedron
     */
    public static ExactProgram of(CopositiveProgram program) {
        List<LinearConstraint> faces = program.set()
                .asPolyhedron()
                .orElseThrow(() -> new InvalidInputException("a proof needs a set S that is a polyhedron"));
        return new ExactProgram(
                program,
                exact(program.cost()),
                program.constraints().stream().map(ExactProgram::exact).toList(),
                Stream.concat(program.linearConstraints().stream(), faces.stream())
                        .map(ExactProgram::exact)
                        .toList());
    }

    private static BlockData exact(Block block) {
        List<Entry> entries = new ArrayList<>();
        add(-1, block.constant(), entries);
        for (int variable : block.variables()) {
            add(variable, block.coefficients().get(variable), entries);
        }
        PolyhedralCone on = block.cone() instanceof ConeSection section
                ? section.rows()
                : block.cone() instanceof PolyhedralCone cut ? cut : PolyhedralCone.of(block.order());
        return new BlockData(
                entries,
                Stream.of(on.equalities()).map(ExactProgram::exact).toList(),
                Stream.of(on.inequalities()).map(ExactProgram::exact).toList());
    }

    private static void add(int variable, SymmetricMatrix matrix, List<Entry> entries) {
        matrix.forEachNonzero((i, j, value) -> entries.add(new Entry(variable, i, j, Rational.ofBinary(value))));
    }

    private static Row exact(LinearConstraint row) {
        Map<Integer, Rational> coefficients = new TreeMap<>();
        List<Rational> values = exact(row.values());
        for (int variable : row.variables()) {
            coefficients.put(variable, values.get(coefficients.size()));
        }
        return new Row(finite(row.lower()), coefficients, finite(row.upper()));
    }

    private static Optional<Rational> finite(double end) {
        return Optional.of(end).filter(Double::isFinite).map(Rational::ofBinary);
    }

    private static List<Rational> exact(double[] values) {
        return DoubleStream.of(values).mapToObj(Rational::ofBinary).toList();
    }
}
