package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Vectors;
import org.copos.core.Method;
import org.copos.core.Status;
import org.copos.core.internal.matrices.cp.exact.WeightedRay;
import org.copos.core.internal.matrices.exact.Components;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

/**
 * Complete positivity: plain refutations first, then a factor and a separator are sought in turn, ever harder.
 *
 * <p>Each connected block is taken alone.
 */
public final class CpDecision {
    /** The effort doubles up to this. Without a limit from the user the search then ends. */
    private static final int MAX_EFFORT = 16;

    private final ExactMatrix matrix;
    private final Question question;
    private final Run run;
    private final Rounds rounds;
    private Optional<Refutation> refutation = Optional.empty();
    private Optional<Factor> factor = Optional.empty();

    /** The connected blocks that have been factored. */
    private final List<Factored> factored = new ArrayList<>();

    private record Factored(Fit fit, PivotedCholesky cholesky) {}

    /** The constant of the paper's test, what is asked beside the verdict, and the precision of the entries. */
    public record Question(double t, boolean distance, boolean proof, double precision) {}

    /** What was found. The verdict follows from which certificate is present. */
    public record Outcome(
            Summary summary,
            Optional<Factor> factor,
            Optional<List<WeightedRay>> exactFactor,
            Optional<Separator> separator,
            Optional<Factor> nearest,
            long iterations) {}

    public CpDecision(ExactMatrix matrix, Question question, Run run) {
        this.matrix = matrix;
        this.question = question;
        this.run = run;
        rounds = new Rounds(run);
    }

    public Outcome decide() {
        Optional<PaperTest> paper = Optional.empty();
        if (isZero()) {
            factor = Optional.of(Factor.of(List.of(), matrix.order(), 0));
        } else if (run.settings().method() == Method.SUBGRADIENT) {
            paper = Optional.of(PaperTest.of(matrix, question.t(), run));
            refutation = paper.get().refutation();
        } else {
            search();
        }
        if (question.proof()) {
            refutation = refutation.flatMap(found -> found.withProof(run));
        }
        Optional<List<WeightedRay>> exact = question.proof() && factor.isPresent() ? exactFactor() : Optional.empty();
        boolean answered = refutation.isPresent() || factor.isPresent();
        Evidence evidence = exact.isPresent()
                ? Evidence.PROVED
                : refutation.map(Refutation::evidence).orElse(answered ? Evidence.NUMERICAL : Evidence.HEURISTIC);
        Status status = answered
                ? Status.SOLVED
                : paper.map(PaperTest::status)
                        .filter(own -> own != Status.SOLVED)
                        .orElseGet(this::whyStopped);
        boolean unproved = question.proof() && answered && evidence != Evidence.PROVED;
        if (unproved && rounds.limit().isPresent()) {
            run.note("A limit ended the search for a proof.");
            status = whyStopped();
        }
        refutation
                .flatMap(found -> NearbyFactor.warning(matrix, found.separator(), question.precision(), run))
                .ifPresent(run::note);
        long iterations = paper.map(PaperTest::iterations).orElseGet(rounds::count);
        Optional<Factor> nearest = question.distance() ? nearest() : Optional.empty();
        if (question.distance() && nearest.isEmpty()) {
            run.note("The distance was not found to within 1e-6.");
            status = whyStopped();
        }
        return new Outcome(
                run.finish(status, evidence),
                factor,
                exact,
                refutation.map(Refutation::separator),
                nearest,
                iterations);
    }

    private Optional<List<WeightedRay>> exactFactor() {
        if (!DoublyNonnegative.isZeroBesideZeroDiagonal(matrix, run.stop())) {
            return noExactFactor(
                    "a row with 0 on the diagonal has a tiny nonzero entry, so it lies just outside the cone");
        }
        List<WeightedRay> terms = new ArrayList<>();
        for (Factored block : factored) {
            ExactFactorSearch search = new ExactFactorSearch(block.fit(), block.cholesky(), rounds);
            Optional<List<WeightedRay>> sum = search.find();
            if (sum.isEmpty()) {
                return noExactFactor(search.obstacle());
            }
            terms.addAll(sum.get());
        }
        return Optional.of(terms);
    }

    private Optional<List<WeightedRay>> noExactFactor(String obstacle) {
        if (rounds.limit().isEmpty()) {
            run.note("The matrix is within 1e-8 of the cone, but no exact factorisation was found: " + obstacle + ".");
        }
        return Optional.empty();
    }

    private Status whyStopped() {
        return rounds.limit().orElse(Status.INCONCLUSIVE);
    }

    private boolean isZero() {
        return matrix.rounded().maxAbs() == 0
                && IntStream.range(0, matrix.order())
                        .allMatch(i -> !run.stop().isRaised()
                                && IntStream.rangeClosed(0, i)
                                        .allMatch(j -> matrix.get(i, j).signum() == 0));
    }

    private void search() {
        refutation = DoublyNonnegative.byEntry(matrix, run.stop());
        if (refutation.isPresent()) {
            return;
        }
        List<ScaledMatrix> blocks = new ArrayList<>();
        List<PivotedCholesky> triangles = new ArrayList<>();
        for (int[] rows : Components.of(matrix, sign -> sign != 0, run.stop())) {
            ScaledMatrix block = ScaledMatrix.balanced(matrix, rows);
            PivotedCholesky cholesky = new PivotedCholesky(block, run.stop());
            refutation = DoublyNonnegative.byEigenvector(block, cholesky, run.stop());
            if (refutation.isPresent() || run.stop().isRaised()) {
                return;
            }
            blocks.add(block);
            triangles.add(cholesky);
        }
        List<double[]> columns = new ArrayList<>();
        boolean complete = !run.stop().isRaised();
        for (int k = 0; k < blocks.size() && refutation.isEmpty(); k++) {
            Optional<Fit> fit = factorOrRefute(blocks.get(k), triangles.get(k));
            if (fit.isPresent()) {
                fit.get().columns().stream().map(blocks.get(k)::unscaledColumn).forEach(columns::add);
                factored.add(new Factored(fit.get(), triangles.get(k)));
            }
            complete &= fit.isPresent();
        }
        if (complete) {
            factor = Optional.of(Factor.of(columns, matrix.order(), residualOf(columns)))
                    .filter(found -> found.error() <= Tolerances.RESIDUAL);
        }
        if (factor.isEmpty() && refutation.isEmpty() && rounds.limit().isEmpty()) {
            run.note("Neither a factor nor a separator was found. The matrix may be very near the cone's boundary.");
        }
    }

    private Optional<Fit> factorOrRefute(ScaledMatrix block, PivotedCholesky cholesky) {
        FactorSearch factors = new FactorSearch(block, cholesky, rounds);
        Fit fit = new Fit(block, Columns.clipped(cholesky.columns()));
        int effort = 1;
        while (!fit.isFactor()) {
            if (effort > MAX_EFFORT || rounds.limit().isPresent()) {
                return Optional.empty();
            }
            fit = factors.improve(fit, effort);
            refutation = fit.isFactor() ? Optional.empty() : new SeparatorSearch(rounds, effort).refute(fit);
            if (refutation.isPresent()) {
                return Optional.empty();
            }
            fit = factors.narrowed(fit, effort);
            effort = effort == MAX_EFFORT && rounds.areLimited() ? effort : 2 * effort;
        }
        return Optional.of(factors.thinned(fit));
    }

    /** Measured afresh on the input, with both sides scaled by a power of two. */
    private double residualOf(List<double[]> columns) {
        int half = Fractions.exponent(matrix) / 2;
        int order = matrix.order();
        double error = 0;
        double size = 0;
        double[][] product = new double[order][order];
        double[][] scaled = columns.stream()
                .map(column -> Arrays.stream(column)
                        .map(entry -> Math.scalb(entry, -half))
                        .toArray())
                .toArray(double[][]::new);
        Products.gram(scaled, scaled.length, product);
        for (int i = 0; i < order; i++) {
            double[] row = new double[order];
            for (int j = 0; j < order; j++) {
                row[j] = Fractions.scaled(matrix, i, j, -2 * half);
            }
            size += Vectors.dot(row, row);
            Kernels.addScaled(-1, product[i], row);
            error += Vectors.dot(row, row);
        }
        return Math.sqrt(error / size);
    }

    private Optional<Factor> nearest() {
        if (factor.isEmpty()) {
            return Distance.find(matrix, rounds).map(fit -> Factor.of(fit.columns(), matrix.order(), fit.error()));
        }
        if (isZero()) {
            return factor;
        }
        ScaledMatrix whole = ScaledMatrix.normalised(matrix);
        return factor.map(found ->
                new Factor(found.columns().stream().map(whole::scaledColumn).toList(), found.error()));
    }
}
