package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/** Which variable enters which block and linear constraint of a program, and how far those have been reduced. */
final class Structure {
    /** The linear constraints, then the facets of S. */
    final List<LinearConstraint> rows;

    private final CopositiveProgram program;
    private final double[] cost;
    private final double[][] coordinateUnits;
    private final BitSet hasFaces;
    private final @Nullable Face[] faces;
    private final BitSet slackRows = new BitSet();
    private final List<List<Integer>> blocksOf = new ArrayList<>();
    private final SparseVector[] rowsOf;

    Structure(
            CopositiveProgram program,
            List<LinearConstraint> rows,
            double[] variableUnits,
            double[][] coordinateUnits) {
        this.coordinateUnits = coordinateUnits;
        hasFaces = new BitSet();
        this.program = program;
        this.rows = rows;
        cost = program.cost();
        faces = new Face[program.constraints().size()];
        List<TreeMap<Integer, Double>> columns = new ArrayList<>();
        for (int variable = 0; variable < cost.length; variable++) {
            blocksOf.add(new ArrayList<>(1));
            columns.add(new TreeMap<>());
        }
        for (int block = 0; block < faces.length; block++) {
            hasFaces.set(block, Face.exists(program.constraints().get(block)));
            for (int variable : program.constraints().get(block).variables()) {
                blocksOf.get(variable).add(block);
            }
        }
        for (int row = 0; row < rows.size(); row++) {
            SparseVector entries = SparseVector.of(rows.get(row));
            double size = entries.absoluteDot(variableUnits);
            for (int k = 0; k < entries.size(); k++) {
                columns.get(entries.indices()[k]).put(row, entries.values()[k] / size);
            }
        }
        rowsOf = columns.stream().map(SparseVector::of).toArray(SparseVector[]::new);
    }

    double cost(int variable) {
        return cost[variable];
    }

    List<Integer> blocksOf(int variable) {
        return blocksOf.get(variable);
    }

    /** The variable's coefficients in the rows, each of which has size 1 in natural units. */
    SparseVector rowsOf(int variable) {
        return rowsOf[variable];
    }

    /** Whether a row is still needed: no free direction makes it slack. */
    boolean binds(int row) {
        LinearConstraint constraint = rows.get(row);
        return !slackRows.get(row) && (Double.isFinite(constraint.lower()) || Double.isFinite(constraint.upper()));
    }

    /** 1 for a row with only a lower end, −1 with only an upper one, and 0 with both. */
    int side(int row) {
        return (Double.isFinite(rows.get(row).lower()) ? 1 : 0)
                - (Double.isFinite(rows.get(row).upper()) ? 1 : 0);
    }

    Face face(int block) {
        Face face = faces[block];
        if (face == null) {
            face = Face.of(program.constraints().get(block), coordinateUnits[block]);
            faces[block] = face;
        }
        return face;
    }

    void apply(ReductionStep step, BitSet slack) {
        step.parts()
                .forEach(part ->
                        faces[part.block()] = face(part.block()).narrowed(part.equalities(), part.indexPairs()));
        slackRows.or(slack);
    }

    /** All the variables that may move: those in no block whose cone has no such faces. */
    int[] movable() {
        return IntStream.range(0, cost.length)
                .filter(variable -> blocksOf(variable).stream().allMatch(hasFaces::get))
                .toArray();
    }

    Subsystem subsystem(int[] variables) {
        int[] blocks = IntStream.of(variables)
                .boxed()
                .flatMap(variable -> blocksOf(variable).stream())
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
        return new Subsystem(this, blocks, variables);
    }

    /** For each block, the variables that touch nothing but it and their own bounds. */
    List<int[]> privateVariables() {
        boolean[] isBound = new boolean[rows.size()];
        for (int row = 0; row < isBound.length; row++) {
            isBound[row] = rows.get(row).variables().length == 1;
        }
        return IntStream.of(movable())
                .filter(variable -> blocksOf(variable).size() == 1
                        && IntStream.of(rowsOf(variable).indices()).allMatch(row -> isBound[row]))
                .boxed()
                .collect(
                        Collectors.groupingBy(variable -> blocksOf(variable).get(0), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }
}
