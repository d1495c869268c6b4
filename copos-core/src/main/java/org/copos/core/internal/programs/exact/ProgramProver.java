package org.copos.core.internal.programs.exact;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactProgram.Row;
import org.copos.api.problem.ExactSolution;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.judge.Termination;
import org.copos.core.internal.programs.exact.ProofParts.Part;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Kernels;
import org.copos.numerics.conic.Subspace;

/** Tries roundings of a solution, the simplest first, until the checker accepts one for each end of the bracket. */
public final class ProgramProver {
    /**
     * A solve with a margin, in a box that keeps x from running off where the optimum is not attained.
     *
     * @param excess it is made unless a point is proved within so many allowances of the objective
     */
    private record Retry(double margin, double radius, double excess) {}

    private static final List<Retry> RETRIES = List.of(
            new Retry(1e-7, Double.POSITIVE_INFINITY, 1e1),
            new Retry(1e-5, Double.POSITIVE_INFINITY, 1e3),
            new Retry(1e-7, 3e4, 5e3),
            new Retry(1e-5, 1e7, 5e3),
            new Retry(1e-3, 1e3, 1e5));

    private final ProofParts parts;
    private final Run run;
    private final CopositiveProgram program;
    private final NaturalUnits units;
    private final double[] origin;
    private final SolveResult result;

    /** The time for one attempt. It grows while attempts run out of it and nothing is proved. */
    private Duration patience;

    private boolean ranOut;
    private final Set<List<Object>> refused = new HashSet<>();
    private Optional<Part> dual = Optional.empty();
    private Optional<Part> point = Optional.empty();
    private Optional<Part> ray = Optional.empty();
    private InnerCertificate certificate = InnerCertificate.NONE;

    public ProgramProver(ProofParts parts, SolveResult result) {
        this.parts = parts;
        this.result = result;
        run = parts.run;
        program = parts.program.rounded();
        Measures measures = new Measures(program);
        units = measures.units();
        origin = measures.origin();
        patience = Duration.ofMillis(2000 + (long) (2000 * result.seconds()));
    }

    /** The parts that were proved, in the order of a file. The run's notes say why any other was not. */
    public List<Part> prove() {
        if (result.status() != Status.UNBOUNDED) {
            proveDual();
        }
        if (result.status() != Status.INFEASIBLE) {
            do {
                ranOut = false;
                provePoint();
                patience = patience.multipliedBy(8);
            } while (ranOut && point.isEmpty() && !run.stop().isRaised());
            explain(
                    point,
                    "No feasible point was proved",
                    "the program may have no strictly feasible one, or none in the inner approximation");
        }
        result.ray().ifPresent(direction -> {
            double size = IntStream.range(0, direction.length)
                    .mapToDouble(i -> Math.abs(direction[i]) / units.variables()[i])
                    .reduce(0, Math::max);
            List<Row> rows = parts.program.rows().stream()
                    .map(row -> new Row(
                            row.lower().map(end -> Rational.ZERO),
                            row.coefficients(),
                            row.upper().map(end -> Rational.ZERO)))
                    .toList();
            double largest = DoubleStream.of(direction).map(Math::abs).reduce(0, Math::max);
            double[] scaled =
                    DoubleStream.of(direction).map(entry -> entry / largest).toArray();
            for (double tolerance = 1e-3; ray.isEmpty() && tolerance > 1e-16; tolerance *= 1e-3) {
                List<Rational> start = rounded(scaled, tolerance * size / largest);
                ray = attempt(stop -> ExactSystem.onto(rows, start, units.variables(), stop)
                        .flatMap(exact -> parts.point(exact, true, InnerCertificate.NONE, stop)));
            }
            explain(ray, "The ray was not proved", "no rounding of it keeps every constraint exactly");
        });
        return Stream.of(dual, point, ray).flatMap(Optional::stream).toList();
    }

    /** The products that the proof of the point started from. */
    public InnerCertificate certificate() {
        return certificate;
    }

    private void explain(Optional<Part> part, String failure, String cause) {
        if (part.isEmpty()) {
            run.note(failure + ": " + (run.stop().isRaised() ? "the run was stopped first" : cause) + ".");
        }
    }

    private <T> Optional<T> attempt(Function<StopSignal, Optional<T>> work) {
        StopSignal stop = run.stop().orAfter(patience);
        try {
            return stop.isRaised() ? Optional.empty() : work.apply(stop);
        } catch (CancellationException | InvalidInputException e) {
            // The second stands for a number that overflows a double.
            return Optional.empty();
        } finally {
            ranOut |= stop.isRaised();
        }
    }

    /** How far an end may be from the solve's own, for the search to end there. */
    private double allowance(double objective) {
        return Termination.of(program, units, Math.min(result.eps(), 1e-6)).gap(objective, 0) / 10;
    }

    private void proveDual() {
        boolean usable = result.method() == Method.CUTTING_PLANE
                && result.radius().isEmpty()
                && program.linearConstraints().size() == parts.program.rows().size();
        SolveResult source = usable ? result : solveAgain(0, Double.POSITIVE_INFINITY, run.stop());
        if (result.status() == Status.INFEASIBLE
                ? source.status() != Status.INFEASIBLE
                : source.lowerBound().isEmpty()) {
            explain(dual, "No bound was proved", "the solve found no dual solution");
            return;
        }
        double bound = source.lowerBound().orElse(0);
        double[] tolerances = {1e-3, 1e-5, DualRounding.FINE, DualRounding.FINE};
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < tolerances.length && best < bound - allowance(bound); k++) {
            double tolerance = tolerances[k];
            boolean neighbours = k == tolerances.length - 1;
            Optional<Part> found = attempt(stop -> DualRounding.attempt(parts, units, source, tolerance, neighbours));
            double value = found.map(part ->
                            part.shown().low().map(Rational::doubleValue).orElse(bound))
                    .orElse(Double.NEGATIVE_INFINITY);
            dual = value > best ? found : dual;
            best = Math.max(best, value);
            run.stages()
                    .log(
                            ProofStage.EXACT_DUAL,
                            "cuts rounded to " + tolerance + (neighbours ? ", with neighbours: " : ": ")
                                    + (found.isEmpty()
                                            ? "no exact solution"
                                            : source.lowerBound().isEmpty() ? "infeasible" : value));
        }
        explain(
                dual,
                source.status() == Status.INFEASIBLE ? "Infeasibility was not proved" : "No bound was proved",
                "no cuts near those found meet the dual's equations exactly, and with rounded data there may be none");
    }

    private void provePoint() {
        // A dual solution in short fractions is likely to be optimal.
        boolean simple = dual.map(Part::shown)
                .filter(shown -> shown.low().isPresent()
                        && Stream.concat(
                                        shown.multipliers().stream(),
                                        shown.cuts().stream().map(ExactSolution.Cut::weight))
                                .allMatch(Rounding::isShort))
                .isPresent();
        if (simple && result.x().isPresent()) {
            List<Row> rows = optimalityConditions(dual.orElseThrow().shown());
            for (double tolerance = 1e-2; tolerance > 1e-6 && point.isEmpty(); tolerance *= 1e-3) {
                tryPoint("an optimal point", rows, rounded(result.x().get(), tolerance), InnerCertificate.NONE);
            }
        }
        tryPoints(result, "the solve's point");
        double objective = result.status() == Status.UNBOUNDED
                ? Double.POSITIVE_INFINITY
                : result.objective().orElse(Double.POSITIVE_INFINITY);
        for (Retry retry : RETRIES) {
            if (point.isEmpty() || high() > objective + retry.excess * allowance(objective)) {
                attempt(stop -> Optional.of(solveAgain(retry.margin, retry.radius, stop)))
                        .ifPresent(again -> {
                            run.stages()
                                    .log(
                                            ProofStage.MARGIN,
                                            retry.margin + " within " + retry.radius + ": "
                                                    + again.status().id());
                            tryPoints(again, "a point with a margin");
                        });
            }
        }
        // A share of the proved point's margin may be enough to cover the violation of the solve's.
        for (double share : new double[] {1e-3, 1e-2, 1e-1}) {
            if (point.isPresent() && result.x().isPresent() && high() > objective + 1e3 * allowance(objective)) {
                double[] mixed = Vectors.plus(
                        Vectors.scaled(1 - share, result.x().get()),
                        share,
                        doubles(point.get().shown().x()));
                tryRoundings("a share of " + share + " of the proved point", mixed, InnerCertificate.NONE);
            }
        }
    }

    /** The rows, and the equations that an x meets if its objective is the dual's: complementary slackness. */
    private List<Row> optimalityConditions(ExactSolution shown) {
        List<Row> rows = new ArrayList<>(parts.program.rows());
        rows.add(new Row(shown.low(), DualRounding.byPlace(parts.program.cost()), shown.low()));
        for (ExactSolution.Cut cut : shown.cuts()) {
            ConeShape shape = parts.shapes.get(cut.block());
            Map<Integer, Map<Integer, Rational>> slopes = new HashMap<>();
            for (ExactProgram.Entry entry :
                    parts.program.blocks().get(cut.block()).entries()) {
                for (int i :
                        IntStream.of(entry.row(), entry.column()).distinct().toArray()) {
                    Rational other = cut.point().get(entry.row() + entry.column() - i);
                    if (other.signum() != 0 && !shape.hasRows() && shape.scalesAlone(i)) {
                        slopes.computeIfAbsent(i, key -> new HashMap<>(Map.of(-1, Rational.ZERO)))
                                .merge(entry.variable(), entry.value().multiply(other), Rational::add);
                    }
                }
            }
            slopes.forEach((i, slope) -> {
                Optional<Rational> end = Optional.ofNullable(slope.remove(-1)).map(Rational::negate);
                boolean atBound = shape.isNonnegative(i) && cut.point().get(i).signum() == 0;
                rows.add(new Row(end, slope, atBound ? Optional.empty() : end));
            });
        }
        return rows;
    }

    private void tryPoints(SolveResult source, String name) {
        Parameters fields = Parameters.of("", source.certificates());
        source.x().ifPresent(x -> tryRoundings(name, x, ProofParts.certificate(fields, "inner")));
        source.feasibleX()
                .ifPresent(x ->
                        tryRoundings(name + " of moderate size", x, ProofParts.certificate(fields, "feasibleInner")));
    }

    private void tryRoundings(String name, double[] x, InnerCertificate products) {
        double objective = program.objective(x);
        for (double tolerance : new double[] {1e-6, 1e-9, 1e-12, 1e-18}) {
            List<Rational> start = rounded(x, tolerance);
            if (objective + 2 * allowance(objective) < high()
                    && program.objective(doubles(start)) <= objective + allowance(objective)) {
                tryPoint(name + ", rounded to " + tolerance, parts.program.rows(), start, products);
            }
        }
    }

    private void tryPoint(String name, List<Row> rows, List<Rational> start, InnerCertificate products) {
        List<Object> key = List.of(rows.size(), start, products);
        if (!refused.contains(key)) {
            Optional<Part> proved = attempt(stop -> {
                Optional<Part> found = ExactSystem.onto(rows, start, units.variables(), stop)
                        .flatMap(x -> parts.point(x, false, products, stop));
                if (!stop.isRaised()) {
                    refused.add(key);
                }
                return found;
            });
            if (proved.isPresent() && proved.get().shown().high().orElseThrow().doubleValue() < high()) {
                point = proved;
                certificate = products;
            }
            run.stages()
                    .log(
                            ProofStage.EXACT_POINT,
                            name
                                    + (proved.isPresent()
                                            ? ": proved"
                                            : refused.contains(key) ? ": not proved" : ": out of time"));
        }
    }

    private double high() {
        return point.flatMap(part -> part.shown().high())
                .map(Rational::doubleValue)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private List<Rational> rounded(double[] x, double tolerance) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> Rounding.of(x[i], tolerance * units.variables()[i]))
                .toList();
    }

    private static double[] doubles(List<Rational> x) {
        return x.stream().mapToDouble(Rational::doubleValue).toArray();
    }

    /** Solves the program with S as rows, with a margin on each diagonal and a box, both in natural units. */
    private SolveResult solveAgain(double margin, double radius, StopSignal stop) {
        int variables = program.dimension();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(
                result.status() == Status.UNBOUNDED ? new double[variables] : program.cost());
        for (int k = 0; k < parts.blocks.size(); k++) {
            Block block = program.constraints().get(k);
            SymmetricMatrix constant = block.constant().plus(new double[] {-margin}, List.of(marginMatrix(k)));
            builder.subjectTo(new Block(constant, block.coefficients(), block.cone()));
        }
        program.linearConstraints().forEach(builder::subjectTo);
        program.set().asPolyhedron().orElseThrow().forEach(builder::subjectTo);
        for (int i = 0; i < variables && Double.isFinite(radius); i++) {
            double end = radius * units.variables()[i];
            builder.subjectTo(LinearConstraint.between(origin[i] - end, variables, Map.of(i, 1.0), origin[i] + end));
        }
        return Copos.solve(
                builder.build(),
                parts.aside(stop).withMethod(Method.CUTTING_PLANE).withEps(Math.max(1e-8, margin / 10)));
    }

    /**
     * The identity in natural units, but 0 where the form is 0 for every x and so can take no margin: on a diagonal
     * entry that is never used, and on the common null space, which a free coordinate written as a difference gives.
     */
    private SymmetricMatrix marginMatrix(int block) {
        double[] sizes = units.coordinates()[block];
        BitSet used = new BitSet();
        Map<List<Integer>, double[]> rows = new HashMap<>();
        for (ExactProgram.Entry entry : parts.program.blocks().get(block).entries()) {
            for (int i : new int[] {entry.row(), entry.column()}) {
                int j = entry.row() + entry.column() - i;
                used.set(i, used.get(i) || i == j);
                rows.computeIfAbsent(List.of(entry.variable(), i), key -> new double[sizes.length])[j] =
                        entry.value().doubleValue() * sizes[j];
            }
        }
        double[][] gram = new double[sizes.length][sizes.length];
        for (double[] row : rows.values()) {
            double square = Vectors.dot(row, row);
            IntStream.range(0, row.length)
                    .filter(i -> row[i] != 0)
                    .forEach(i -> Kernels.addScaled(row[i] / square, row, gram[i]));
        }
        double[][] nulls = new Subspace(gram, sizes.length).basis;
        return SymmetricMatrix.of(
                sizes.length,
                (i, j) -> used.get(i) && used.get(j)
                        ? ((i == j ? 1 : 0)
                                        - Stream.of(nulls)
                                                .mapToDouble(z -> z[i] * z[j])
                                                .sum())
                                / sizes[i]
                                / sizes[j]
                        : 0);
    }
}
