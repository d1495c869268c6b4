package org.copos.core.internal.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.copos.core.Bracket;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.jspecify.annotations.Nullable;

/** A {@link SolveResult} that a method fills in before it hands it out. A number that is not finite is unknown. */
public final class Solution implements SolveResult, Summary.Holder {
    private Summary summary;
    private final Method method;
    private final double eps;
    private final long iterations;
    private double @Nullable [] x;
    private double objective = Double.NaN;
    private double violation = Double.NaN;
    private double lowerBound = Double.NaN;
    private double iterationBound = Double.NaN;
    private double radius = Double.NaN;
    private List<Cut> cuts = List.of();
    private double[] multipliers = {};
    private double @Nullable [] ray;
    private double upperBound = Double.NaN;
    private double @Nullable [] feasibleX;
    private Supplier<Map<String, Object>> certificates = Map::of;
    private List<double[]> directions = List.of();
    private Supplier<Optional<Map<String, Object>>> reduction = Optional::empty;

    public Solution(Summary summary, Method method, double eps, long iterations) {
        this.summary = summary;
        this.method = method;
        this.eps = eps;
        this.iterations = iterations;
    }

    public void setPoint(double[] point, double value, double violationBound) {
        x = point.clone();
        objective = value;
        violation = Math.max(0, violationBound);
    }

    public void setLowerBound(double bound) {
        lowerBound = bound;
    }

    /** The objective of a point that was shown to be feasible. */
    public void setUpperBound(double bound) {
        upperBound = bound;
    }

    public void setFeasibleX(double[] point) {
        feasibleX = point.clone();
    }

    /** They are made anew for each caller. */
    public void setCertificates(Supplier<Map<String, Object>> fields) {
        certificates = fields;
    }

    public void setIterationBound(double bound) {
        iterationBound = bound;
    }

    /** Records that the lower bound assumes an optimum within this distance of the first iterate. */
    public void setRadius(double assumed) {
        radius = assumed;
    }

    public void setDual(List<Cut> weightedCuts, double[] linearWeights) {
        cuts = List.copyOf(weightedCuts);
        multipliers = linearWeights.clone();
    }

    public void setRay(double[] direction) {
        ray = direction.clone();
    }

    /** The certificate's fields are made anew for each caller. */
    public void setReduction(List<double[]> freeDirections, Supplier<Map<String, Object>> fields) {
        directions = freeDirections;
        reduction = () -> Optional.of(fields.get());
    }

    /** Adds a sentence, and returns this solution. */
    public Solution withNote(String sentence) {
        summary = new Summary(
                status(),
                evidence(),
                oracle(),
                seconds(),
                Stream.concat(notes().stream(), Stream.of(sentence)).toList());
        return this;
    }

    @Override
    public List<double[]> directions() {
        return directions.stream().map(double[]::clone).toList();
    }

    @Override
    public Optional<Map<String, Object>> reduction() {
        return reduction.get();
    }

    @Override
    public Bracket optimum() {
        return Bracket.of(Double.isNaN(radius) ? lowerBound : Double.NaN, upperBound);
    }

    @Override
    public Optional<double[]> feasibleX() {
        return Optional.ofNullable(feasibleX).map(double[]::clone);
    }

    @Override
    public Map<String, Object> certificates() {
        return certificates.get();
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public Optional<double[]> x() {
        return Optional.ofNullable(x).map(double[]::clone);
    }

    @Override
    public OptionalDouble objective() {
        return Summary.known(objective);
    }

    @Override
    public OptionalDouble lowerBound() {
        return Summary.known(lowerBound);
    }

    @Override
    public OptionalDouble violation() {
        return Summary.known(violation);
    }

    @Override
    public double eps() {
        return eps;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public OptionalDouble iterationBound() {
        return Summary.known(iterationBound);
    }

    @Override
    public OptionalDouble radius() {
        return Summary.known(radius);
    }

    @Override
    public List<Cut> cuts() {
        return cuts;
    }

    @Override
    public double[] multipliers() {
        return multipliers.clone();
    }

    @Override
    public Optional<double[]> ray() {
        return Optional.ofNullable(ray).map(double[]::clone);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        text.add(status().id() + " (" + evidence().id() + ") after " + iterations + " iterations");
        objective().ifPresent(value -> text.add("objective " + value));
        lowerBound().ifPresent(value -> text.add("lower bound " + value));
        violation().ifPresent(value -> text.add("violation at most " + value));
        return text.toString();
    }
}
