package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.internal.judge.ConeUnits;
import org.copos.core.internal.judge.FaceCheck;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.numerics.sparse.SparseVector;

/**
 * What facial reduction leaves of a program: its blocks on their faces, the linear constraints and facets of S that no
 * free direction makes slack, and the variables that still differ in their effect. It has the same dual.
 */
public final class ReducedProgram {
    final CopositiveProgram original;
    final Structure structure;
    final FaceCheck faces;
    final List<ReductionStep> steps;

    private final int[] variables;
    private final int[] rows;
    private final List<ConeUnits> units = new ArrayList<>();
    private final CopositiveProgram program;

    ReducedProgram(CopositiveProgram original, Structure structure, FaceCheck faces, List<ReductionStep> steps) {
        this.original = original;
        this.structure = structure;
        this.faces = faces;
        this.steps = steps;
        int[] place = new int[original.dimension()];
        IntStream.of(structure.subsystem(structure.movable()).redundantVariables())
                .forEach(variable -> place[variable] = -1);
        int[] needed = IntStream.range(0, place.length)
                .filter(variable -> place[variable] == 0)
                .toArray();
        // A program has at least one variable.
        variables = needed.length > 0 ? needed : new int[] {0};
        IntStream.range(0, variables.length).forEach(k -> place[variables[k]] = k);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(
                IntStream.of(variables).mapToDouble(structure::cost).toArray());
        BitSet reduced = faces.reducedBlocks();
        for (int index = 0; index < original.constraints().size(); index++) {
            Block block = original.constraints().get(index);
            ConeUnits scaled = new ConeUnits(faces.coneAfter(steps.size(), index));
            // The tolerances of a block that is not reduced are those of the user's own coordinates.
            boolean rescaled = reduced.get(index);
            units.add(rescaled ? scaled : new ConeUnits(Cone.wholeSpace(block.order())));
            UnaryOperator<SymmetricMatrix> convert = units.get(index)::apply;
            Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
            IntStream.of(block.variables())
                    .filter(variable -> place[variable] >= 0)
                    .forEach(variable -> matrices.put(
                            place[variable], convert.apply(block.coefficients().get(variable))));
            builder.subjectTo(Block.of(
                    convert.apply(block.constant()),
                    variables.length,
                    matrices,
                    rescaled ? scaled.cone() : block.cone()));
        }
        rows = IntStream.range(0, structure.rows.size())
                .filter(structure::binds)
                .toArray();
        for (int index : rows) {
            LinearConstraint row = structure.rows.get(index);
            SparseVector entries = SparseVector.of(row);
            Map<Integer, Double> kept = new HashMap<>();
            IntStream.range(0, entries.size()).forEach(k -> kept.put(place[entries.indices()[k]], entries.values()[k]));
            kept.remove(-1);
            builder.subjectTo(LinearConstraint.between(row.lower(), variables.length, kept, row.upper()));
        }
        program = builder.build();
    }

    /** Its blocks are in the original order, and its S is all of space. */
    public CopositiveProgram program() {
        return program;
    }

    /** The blocks that a step has changed. Only a point that is strictly feasible in these can be lifted. */
    public BitSet reducedBlocks() {
        return faces.reducedBlocks();
    }

    /** A point of the reduced program in the user's variables. */
    public double[] pointFor(double[] reduced) {
        return new SparseVector(variables, reduced).toDense(original.dimension());
    }

    /** A cut of the reduced program in the user's coordinates. */
    public Cut cutFor(Cut reduced) {
        return units.get(reduced.block()).toOriginal(reduced);
    }

    /** The multipliers of the user's own linear constraints. */
    public double[] multipliersFor(double[] reduced) {
        return Arrays.copyOf(
                new SparseVector(rows, reduced).toDense(structure.rows.size()),
                original.linearConstraints().size());
    }
}
