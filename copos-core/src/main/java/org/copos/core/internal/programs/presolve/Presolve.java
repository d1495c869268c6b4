package org.copos.core.internal.programs.presolve;

import java.util.BitSet;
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

/** The chain of reformulations that every program goes through: scaling, and then the elimination of equalities. */
public final class Presolve implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    /** A cost in natural units that is so many times the sum of all smaller ones leaves those too few digits. */
    private static final double COSTLY = 50;

    private final NaturalUnits units;
    private final Scaling scaling;
    private final Optional<EqualityElimination> elimination;
    private final boolean guesses;

    private Presolve(NaturalUnits units, Scaling scaling, Optional<EqualityElimination> elimination, boolean guesses) {
        this.units = units;
        this.scaling = scaling;
        this.elimination = elimination;
        this.guesses = guesses;
    }

    /**
     * Logs each step.
     *
     * @param mayGuess whether to hold each very costly variable at its cheaper bound, as a big-M penalty or the
     *     multiplier of a loose bound usually ends. The judge then tells whether the guess was right
     */
    public static Presolve apply(CopositiveProgram program, NaturalUnits natural, boolean mayGuess, Stages stages) {
        boolean scales = stages.allows(SolveStage.SCALING);
        NaturalUnits units = scales ? natural : NaturalUnits.asWritten(program);
        Scaling scaling = Scaling.apply(program, units);
        if (scales) {
            stages.log(
                    SolveStage.SCALING,
                    "variables in units of " + range(DoubleStream.of(units.variables())) + ", coordinates in units of "
                            + range(Stream.of(units.coordinates()).flatMapToDouble(DoubleStream::of)));
        }
        Optional<EqualityElimination> elimination = Optional.empty();
        BitSet held = new BitSet();
        if (stages.allows(SolveStage.ELIMINATION)) {
            double[] cost = program.cost();
            IntPredicate costly =
                    mayGuess && stages.allows(SolveStage.COSTLY_VARIABLES) ? costly(cost, natural) : variable -> false;
            elimination = EqualityElimination.apply(
                    scaling.problem(), units.variables(), row -> atCheaperEnd(row, cost, costly, held));
            if (!held.isEmpty()) {
                stages.log(SolveStage.COSTLY_VARIABLES, held.cardinality() + " are held at their bounds for now");
            }
            stages.log(
                    SolveStage.ELIMINATION,
                    elimination
                            .map(done ->
                                    done.problem().dimension() + " of " + program.dimension() + " variables are left")
                            .orElse("no equality to substitute"));
        }
        return new Presolve(units, scaling, elimination, !held.isEmpty() && elimination.isPresent());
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
        return guesses;
    }

    private static String range(DoubleStream units) {
        double[] sorted = units.sorted().toArray();
        return sorted.length == 0
                ? "1"
                : "2^" + Math.getExponent(sorted[0]) + " to 2^" + Math.getExponent(sorted[sorted.length - 1]);
    }

    @Override
    public CopositiveProgram problem() {
        return elimination.map(EqualityElimination::problem).orElseGet(scaling::problem);
    }

    @Override
    public Outcome invert(Outcome outcome) {
        return scaling.invert(elimination.map(done -> done.invert(outcome)).orElse(outcome));
    }

    /** The natural size of each variable that is left. */
    public double[] variableUnits() {
        return elimination.map(done -> done.restricted(units.variables(), 1)).orElse(units.variables());
    }

    /** For each block, the unit of each new coordinate in the user's. */
    public double[][] coordinateUnits() {
        return units.coordinates();
    }

    /** The constant that the objective has lost. */
    public double offset() {
        return elimination.map(EqualityElimination::offset).orElse(0.0);
    }

    /** Whether a point has exactly the same slack on both sides, so that what was shown of one holds for the other. */
    public boolean isExact() {
        return elimination.isEmpty();
    }
}
