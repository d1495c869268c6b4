package org.copos.core.internal.programs.presolve;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.core.internal.runtime.Stages;
import org.copos.numerics.sparse.SparseVector;

/** The chain of reformulations of every program: scaling, a translation, and the elimination of equalities. */
public final class Presolve implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    /** A cost in natural units that is so many times the sum of all smaller ones leaves those too few digits. */
    private static final double COSTLY = 50;

    private final Deque<Reformulation<CopositiveProgram, Outcome, Outcome>> lastFirst = new ArrayDeque<>();
    private final BitSet held = new BitSet();
    private final double[][] coordinateUnits;
    private CopositiveProgram problem;
    private double[] variableUnits;
    private double offset;

    private Presolve(CopositiveProgram program, NaturalUnits units) {
        problem = program;
        variableUnits = units.variables();
        coordinateUnits = units.coordinates();
        append(Scaling.apply(program, units));
    }

    /**
     * Logs each step.
     *
     * @param origin the point about which the units were fitted
     * @param mayGuess whether to hold each very costly variable at its cheaper bound, as a big-M penalty or the
     *     multiplier of a loose bound usually ends. The judge then tells whether the guess was right
     */
    public static Presolve apply(
            CopositiveProgram program, NaturalUnits natural, double[] origin, boolean mayGuess, Stages stages) {
        boolean scales = stages.allows(SolveStage.SCALING);
        Presolve presolve = new Presolve(program, scales ? natural : NaturalUnits.asWritten(program));
        if (scales) {
            stages.log(
                    SolveStage.SCALING,
                    "variables in units of " + range(DoubleStream.of(natural.variables()))
                            + ", coordinates in units of "
                            + range(Stream.of(natural.coordinates()).flatMapToDouble(DoubleStream::of)));
            presolve.translate(origin, stages);
        }
        if (stages.allows(SolveStage.ELIMINATION)) {
            boolean guesses = mayGuess && stages.allows(SolveStage.COSTLY_VARIABLES);
            presolve.eliminate(guesses ? costly(program.cost(), natural) : variable -> false, stages);
        }
        return presolve;
    }

    private void append(Reformulation<CopositiveProgram, Outcome, Outcome> step) {
        lastFirst.push(step);
        problem = step.problem();
    }

    private void translate(double[] origin, Stages stages) {
        long moved = DoubleStream.of(origin).filter(entry -> entry != 0).count();
        if (moved > 0) {
            Translation translation = Translation.apply(problem, origin);
            append(translation);
            offset += translation.offset();
            stages.log(SolveStage.SCALING, moved + " of them are measured from an offset");
        }
    }

    private void eliminate(IntPredicate costly, Stages stages) {
        double[] cost = problem.cost();
        Optional<EqualityElimination> elimination =
                EqualityElimination.apply(problem, variableUnits, row -> atCheaperEnd(row, cost, costly, held));
        if (!held.isEmpty()) {
            stages.log(SolveStage.COSTLY_VARIABLES, held.cardinality() + " are held at their bounds for now");
        }
        stages.log(
                SolveStage.ELIMINATION,
                elimination
                        .map(done -> done.problem().dimension() + " of " + cost.length + " variables are left")
                        .orElse("no equality to substitute"));
        elimination.ifPresentOrElse(
                done -> {
                    append(done);
                    variableUnits = done.restricted(variableUnits, 1);
                    offset += done.offset();
                },
                held::clear);
    }

    /** Those above the last wide gap between the sorted costs. */
    private static IntPredicate costly(double[] cost, NaturalUnits units) {
        IntToDoubleFunction size = i -> Math.abs(cost[i]) * units.variables()[i];
        double[] sorted = IntStream.range(0, cost.length)
                .mapToDouble(size)
                .filter(each -> each > 0)
                .sorted()
                .toArray();
        double cheaper = 0;
        double threshold = Double.POSITIVE_INFINITY;
        for (double each : sorted) {
            threshold = cheaper > 0 && each > COSTLY * cheaper ? each : threshold;
            cheaper += each;
        }
        double least = threshold;
        return i -> size.applyAsDouble(i) >= least;
    }

    private static LinearConstraint atCheaperEnd(
            LinearConstraint row, double[] cost, IntPredicate costly, BitSet held) {
        int[] variables = row.variables();
        if (variables.length != 1
                || !costly.test(variables[0])
                || held.get(variables[0])
                || row.lower() == row.upper()) {
            return row;
        }
        double end = cost[variables[0]] * row.values()[0] > 0 ? row.lower() : row.upper();
        held.set(variables[0], Double.isFinite(end));
        return Double.isFinite(end) ? SparseVector.of(row).between(end, end, row.dimension()) : row;
    }

    /** Whether it holds some variable at a bound, so that only what the judge accepts of a result is valid. */
    public boolean guesses() {
        return !held.isEmpty();
    }

    private static String range(DoubleStream units) {
        double[] sorted = units.sorted().toArray();
        return sorted.length == 0
                ? "1"
                : "2^" + Math.getExponent(sorted[0]) + " to 2^" + Math.getExponent(sorted[sorted.length - 1]);
    }

    @Override
    public CopositiveProgram problem() {
        return problem;
    }

    @Override
    public Outcome invert(Outcome outcome) {
        lastFirst.forEach(step -> step.invert(outcome));
        return outcome;
    }

    /** Whether x is measured from an origin, to whose floats it is rounded on the way back. */
    public boolean isTranslated() {
        return lastFirst.stream().anyMatch(Translation.class::isInstance);
    }

    /** The natural size of each variable that is left. */
    public double[] variableUnits() {
        return variableUnits;
    }

    /** For each block, the unit of each new coordinate in the user's. */
    public double[][] coordinateUnits() {
        return coordinateUnits;
    }

    /** The constant that the objective has lost. */
    public double offset() {
        return offset;
    }

    /** Whether a point has exactly the same slack on both sides, so that what was shown of one holds for the other. */
    public boolean isExact() {
        return lastFirst.stream().allMatch(Scaling.class::isInstance);
    }
}
