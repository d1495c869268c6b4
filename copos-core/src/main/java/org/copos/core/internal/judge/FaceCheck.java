package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.sparse.SparseVector;

/** Checks the steps of a facial reduction against a program's data, by arithmetic alone, and derives the faces. */
public final class FaceCheck {
    private final CopositiveProgram program;
    private final double[] cost;
    private final List<LinearConstraint> rows;
    private final List<List<Integer>> blocksOf = new ArrayList<>();
    private final List<List<Integer>> rowsOf = new ArrayList<>();

    /** The cones that each step changed. */
    private final List<Map<Integer, Cone>> cones = new ArrayList<>();

    private final BitSet reducedBlocks = new BitSet();
    private final BitSet slackRows = new BitSet();

    /** A direction in full, all zero between calls, so that a step in one block costs nothing in the others. */
    private final double[] direction;

    /** By this share of their terms the data may miss a step's structure. */
    private final double defect;

    public FaceCheck(CopositiveProgram program) {
        this(program, CheckTolerances.STRUCTURE);
    }

    /** Whether the steps hold for the data as they are, but for the rounding of the directions. */
    public static boolean holdToRounding(CopositiveProgram program, List<ReductionStep> steps) {
        FaceCheck check = new FaceCheck(program, 8 * CheckTolerances.ULP);
        for (ReductionStep step : steps) {
            if (check.objection(step).isPresent()) {
                return false;
            }
            check.apply(step);
        }
        return true;
    }

    private FaceCheck(CopositiveProgram program, double defect) {
        this.defect = defect;
        this.program = program;
        cost = program.cost();
        direction = new double[cost.length];
        rows = Feasibility.linearRows(program).toList();
        for (int variable = 0; variable < cost.length; variable++) {
            blocksOf.add(new ArrayList<>(1));
            rowsOf.add(new ArrayList<>(1));
        }
        IntStream.range(0, program.constraints().size())
                .forEach(block -> IntStream.of(program.constraints().get(block).variables())
                        .forEach(variable -> blocksOf.get(variable).add(block)));
        IntStream.range(0, rows.size())
                .forEach(row -> IntStream.of(rows.get(row).variables())
                        .forEach(variable -> rowsOf.get(variable).add(row)));
    }

    /** The linear constraints, then the facets of S. */
    public List<LinearConstraint> rows() {
        return rows;
    }

    /** The rows that a step has made slack. */
    public BitSet slackRows() {
        return (BitSet) slackRows.clone();
    }

    public BitSet reducedBlocks() {
        return (BitSet) reducedBlocks.clone();
    }

    /** A block's cone after so many steps. */
    public Cone coneAfter(int steps, int block) {
        for (int step = steps - 1; step >= 0; step--) {
            Cone cone = cones.get(step).get(block);
            if (cone != null) {
                return cone;
            }
        }
        return program.constraints().get(block).cone();
    }

    /** Why this cannot be the next step, if it cannot. */
    public Optional<String> objection(ReductionStep step) {
        step.direction().addTo(direction, 1);
        try {
            return objectionTo(step);
        } finally {
            IntStream.of(step.direction().indices()).forEach(variable -> direction[variable] = 0);
        }
    }

    private Optional<String> objectionTo(ReductionStep step) {
        if (program.set().asPolyhedron().isEmpty()) {
            return Optional.of("S is not a polyhedron");
        } else if (!(Math.abs(step.direction().dot(cost))
                <= defect * step.direction().absoluteDot(cost))) {
            return Optional.of("it changes the objective");
        }
        boolean gains = false;
        for (int row : touched(step, rowsOf)) {
            double change = slackRows.get(row) ? 0 : relativeChange(rows.get(row), direction);
            boolean stopped = Double.isFinite(
                    change > 0 ? rows.get(row).upper() : rows.get(row).lower());
            if (!(Math.abs(change) <= CheckTolerances.STRUCTURE
                    || (!stopped && Math.abs(change) >= CheckTolerances.SIGNIFICANT))) {
                return Optional.of("it leaves a linear constraint or S");
            }
            gains |= Math.abs(change) > CheckTolerances.STRUCTURE;
        }
        Map<Integer, ReductionStep.Part> parts = new TreeMap<>();
        for (ReductionStep.Part part : step.parts()) {
            if (parts.put(part.block(), part) != null) {
                return Optional.of("it names a block twice");
            }
        }
        touched(step, blocksOf)
                .forEach(block -> parts.putIfAbsent(block, new ReductionStep.Part(block, new double[0][], List.of())));
        for (ReductionStep.Part part : parts.values()) {
            ConeShape cone = ConeShape.of(coneAfter(cones.size(), part.block()));
            Optional<String> fault =
                    FormOnFace.objection(program.constraints().get(part.block()), direction, cone, part, defect);
            if (fault.isPresent()) {
                return Optional.of("in block " + (part.block() + 1) + ", " + fault.get());
            }
            gains |= part.equalities().length > 0
                    || !FormOnFace.newPairs(cone, part).isEmpty();
        }
        return gains ? Optional.empty() : Optional.of("it reduces nothing");
    }

    /** Takes a step to which there is no objection. */
    public void apply(ReductionStep step) {
        double[] whole = step.direction().toDense(cost.length);
        touched(step, rowsOf).stream()
                .filter(row -> Math.abs(relativeChange(rows.get(row), whole)) > CheckTolerances.STRUCTURE)
                .forEach(slackRows::set);
        Map<Integer, Cone> changed = new HashMap<>();
        for (ReductionStep.Part part : step.parts()) {
            ConeShape cone = ConeShape.of(coneAfter(cones.size(), part.block()));
            changed.put(
                    part.block(),
                    cone.narrowed(
                            part.equalities(),
                            FormOnFace.newPairs(cone, part).stream()
                                    .map(pair -> new int[] {pair.i(), pair.j()})
                                    .toArray(int[][]::new)));
            reducedBlocks.set(part.block());
        }
        cones.add(changed);
    }

    private static double relativeChange(LinearConstraint row, double[] direction) {
        double change = row.valueAt(direction);
        return change == 0 ? 0 : change / SparseVector.of(row).absoluteDot(direction);
    }

    private static Set<Integer> touched(ReductionStep step, List<List<Integer>> incidence) {
        return IntStream.of(step.direction().indices())
                .mapToObj(incidence::get)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
