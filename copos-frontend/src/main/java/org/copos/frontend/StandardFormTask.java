package org.copos.frontend;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.ConicResult;
import org.copos.core.ConicSolver;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/**
 * The completely positive standard form: minimise ⟨C, X⟩ subject to ⟨A_i, X⟩ = b_i. It is a {@link ConicTask} in the
 * upper triangle of X, whose result has the one factor in place of the variables.
 */
final class StandardFormTask implements Task {
    /** The data as they are read: the cost −b, and a block with C, or −C for a maximum, and the −A_i. */
    private final CopositiveProgram read;

    private final int order;
    private final ConicTask task;

    StandardFormTask(Subject subject) {
        read = (CopositiveProgram) subject.problem();
        Block block = read.constraints().get(0);
        order = block.order();
        int variables = place(order - 1, order - 1) + 1;
        double[] cost = new double[variables];
        weights(block.constant()).forEach((v, weight) -> cost[v] = weight);
        Map<Integer, SymmetricMatrix> units = new HashMap<>();
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                units.put(
                        place(i, j), SymmetricMatrix.sparse(order).add(i, j, 1).build());
            }
        }
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost)
                .subjectTo(Block.of(SymmetricMatrix.zero(order), variables, units, block.cone()));
        double[] sides = read.cost();
        for (int r = 0; r < sides.length; r++) {
            builder.subjectTo(LinearConstraint.between(
                    sides[r], variables, weights(block.coefficients().get(r)), sides[r]));
        }
        task = new ConicTask(subject, new ConicProgram(builder.build(), Set.of(0)), subject.objective());
    }

    private int place(int row, int column) {
        return Math.toIntExact(row * (2L * order - row - 1) / 2 + column);
    }

    /** ⟨M, X⟩ in the variables. */
    private Map<Integer, Double> weights(SymmetricMatrix matrix) {
        Map<Integer, Double> weights = new HashMap<>();
        matrix.forEachNonzero((i, j, value) -> weights.put(place(i, j), i == j ? value : 2 * value));
        return weights;
    }

    @Override
    public String description() {
        return "a completely positive program of order " + order + " with "
                + Text.count(read.dimension(), "equation", "equations");
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(read).with(task.objective()).toString();
    }

    @Override
    public boolean maximizes() {
        return task.maximizes();
    }

    @Override
    public Optional<SemiInfiniteProblem> problem() {
        return Optional.of(read);
    }

    /** In this form, {@link Answer#result} and the field {@code violation} are the dual's. */
    @Override
    public Findings answer(Settings settings) {
        ConicResult result = ConicSolver.solve(task.program(), task.objective().reportingTo(settings));
        SolveResult dual = result.certificate().result();
        Findings findings = new Findings(dual, task.headline(result), true)
                .field("evidence", result.evidence().id())
                .field("seconds", result.seconds())
                .field("form", "completely-positive");
        findings.status = result.status();
        findings.notes.clear();
        findings.notes.addAll(result.notes());
        return task.withFigures(findings, result)
                .field("violation", dual.violation())
                .field("factor", result.point().map(point -> task.factor(point, 0)))
                .field("dual", ConicTask.certificate(result));
    }

    @Override
    public Verification check(Parameters result, Settings settings) {
        if (!Saved.holds(result, "violation", Saved.number(result.object("dual"), "violation"))) {
            throw new InvalidInputException("its violation is not that of its dual");
        }
        Parameters general = result.with("violation", null).with("x", null);
        if (result.has("factor")) {
            double[][] rows = result.rows("factor");
            if (rows.length != order || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
                throw new InvalidInputException("its factor is not a matrix of " + order + " rows");
            }
            Double[] x = new Double[task.program().data().dimension()];
            for (int i = 0; i < order; i++) {
                for (int j = i; j < order; j++) {
                    x[place(i, j)] = Vectors.dot(rows[i], rows[j]);
                }
            }
            List<List<Double>> factor = Arrays.stream(rows)
                    .map(row -> DoubleStream.of(row).boxed().toList())
                    .toList();
            general = general.with("x", List.of(x)).with("factors", List.of(Map.of("block", 0, "factor", factor)));
        }
        return task.check(general, settings);
    }
}
