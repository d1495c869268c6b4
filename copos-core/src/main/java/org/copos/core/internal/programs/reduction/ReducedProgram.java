package org.copos.core.internal.programs.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.internal.judge.FaceCheck;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.presolve.Scaling;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.sparse.SparseVector;

/**
 * What facial reduction leaves of a program: its blocks on their faces, the linear constraints and facets of S that no
 * free direction makes slack, and the variables that still differ in their effect. It has the same dual.
 */
public final class ReducedProgram implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    final CopositiveProgram original;
    final Structure structure;
    final FaceCheck faces;
    public final List<ReductionStep> steps;

    private final int[] variables;
    private final int[] rows;
    private final Scaling scaling;
    private final double[] variableUnits;
    private final double[][] coordinateUnits;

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
        for (int index = 0; index < original.constraints().size(); index++) {
            Block block = original.constraints().get(index);
            Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
            IntStream.of(block.variables())
                    .filter(variable -> place[variable] >= 0)
                    .forEach(variable ->
                            matrices.put(place[variable], block.coefficients().get(variable)));
            builder.subjectTo(
                    Block.of(block.constant(), variables.length, matrices, faces.coneAfter(steps.size(), index)));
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
        CopositiveProgram program = builder.build();
        // A face's equalities tell the sizes of its coordinates. The other constraints keep the units of their
        // tolerances.
        NaturalUnits natural = NaturalUnits.of(program);
        NaturalUnits same = NaturalUnits.asWritten(program);
        faces.reducedBlocks().stream().forEach(block -> same.coordinates()[block] = natural.coordinates()[block]);
        scaling = Scaling.apply(program, same);
        variableUnits = natural.variables();
        coordinateUnits = same.coordinates();
    }

    /** Its blocks are in the original order, and its S is all of space. */
    @Override
    public CopositiveProgram problem() {
        return scaling.problem();
    }

    /** Leaves x as the point on the faces, which a {@link Postsolve} then moves off them. */
    @Override
    public Outcome invert(Outcome outcome) {
        scaling.invert(outcome);
        outcome.x = outcome.x == null ? null : new SparseVector(variables, outcome.x).toDense(original.dimension());
        if (outcome.multipliers != null) {
            outcome.multipliers = Arrays.copyOf(
                    new SparseVector(rows, outcome.multipliers).toDense(structure.rows.size()),
                    original.linearConstraints().size());
        }
        return outcome;
    }

    /** The unit of each coordinate of a block in the original ones. */
    public double[] coordinateUnits(int block) {
        return coordinateUnits[block];
    }

    public double[] variableUnits() {
        return variableUnits;
    }

    /** For the log. */
    public String describe() {
        List<ReductionStep.Part> parts =
                steps.stream().flatMap(step -> step.parts().stream()).toList();
        return steps.size() + " free directions give "
                + parts.stream().mapToInt(part -> part.equalities().length).sum()
                + " equalities and "
                + parts.stream().mapToInt(part -> part.pairs().size()).sum() + " pairs, and leave "
                + variables.length + " variables";
    }

    /** The blocks that a step has changed. Only a point that is strictly feasible in these can be lifted. */
    public BitSet reducedBlocks() {
        return faces.reducedBlocks();
    }

    /** A cut of the reduced program in the original coordinates. */
    public Cut cutFor(Cut reduced) {
        return scaling.invert(reduced);
    }
}
