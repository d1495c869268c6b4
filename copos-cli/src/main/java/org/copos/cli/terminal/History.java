package org.copos.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Progress;
import org.copos.frontend.Answer;

/** The progress of one solve over time, thinned so that it stays small however long the solve is. */
public final class History {
    private static final int CAPACITY = 20_000;

    private final long started = System.nanoTime();
    private List<Entry> entries = new ArrayList<>();
    private volatile boolean maximizing;

    /** A report, when it arrived, and how far its bound is from its value if that is the value of a feasible point. */
    public record Entry(double seconds, Progress progress, OptionalDouble gap) {}

    /** Says that the bounds will be upper ones. */
    public void setMaximizing(boolean maximizes) {
        maximizing = maximizes;
    }

    boolean isMaximizing() {
        return maximizing;
    }

    /** What the bounds are called. */
    public String boundName() {
        return maximizing ? "upper bound" : "lower bound";
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    public synchronized Entry add(Progress progress) {
        if (entries.size() == CAPACITY) {
            entries = IntStream.range(0, CAPACITY / 2)
                    .mapToObj(i -> entries.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        // A search has only feasible points. The iterates of a method are feasible only if it says so.
        boolean feasible = progress.violation().orElse(progress.unit().equals("iterations") ? Double.NaN : 0) == 0;
        double gap = feasible ? Math.max(0, excess(progress.value(), progress.lowerBound())) : Double.NaN;
        Entry entry =
                new Entry(seconds(), progress, Double.isNaN(gap) ? OptionalDouble.empty() : OptionalDouble.of(gap));
        entries.add(entry);
        return entry;
    }

    /** By how much the first is worse than the second, or NaN. */
    private double excess(OptionalDouble first, OptionalDouble second) {
        return (maximizing ? -1 : 1) * (first.orElse(Double.NaN) - second.orElse(Double.NaN));
    }

    /** Ends with the answer's own figures, which the last report may lag behind. */
    public synchronized void finish(Answer answer) {
        Optional<Progress> last = latest().map(Entry::progress);
        Map<String, ?> fields = answer.fields();
        String value = valueField(fields, last.map(Progress::unit).orElse(""));
        if (last.isPresent() && fields.containsKey(value)) {
            String counted = last.get().unit().equals("iterations") ? "iterations" : "work";
            Progress end = Progress.of(
                            fields.get(counted) instanceof Long count
                                    ? count
                                    : last.get().count(),
                            last.get().unit())
                    .withBounds(
                            number(fields, value),
                            number(fields, fields.containsKey("upperBound") ? "upperBound" : "lowerBound"))
                    .withViolation(number(fields, "violation"))
                    .withFraction(
                            last.get().fraction().isPresent() && answer.isAnswered()
                                    ? 1
                                    : last.get().fraction().orElse(Double.NaN));
            // The answer is the best point that held up, so an iterate that beats it only seemed feasible.
            entries.replaceAll(entry -> entry.progress().violation().isPresent()
                            && excess(entry.progress().value(), end.value()) < 0
                    ? new Entry(entry.seconds(), entry.progress(), OptionalDouble.empty())
                    : entry);
            add(end);
        }
    }

    /** The rounds of cp report the error of a fit, of which the last is its distance or its factor's residual. */
    private static String valueField(Map<String, ?> fields, String unit) {
        return Stream.of("distance", "residual")
                .filter(name -> unit.equals("rounds") && fields.get(name) != null)
                .findFirst()
                .orElse(fields.containsKey("objective") ? "objective" : "value");
    }

    private static double number(Map<String, ?> fields, String name) {
        return fields.get(name) instanceof Double number ? number : Double.NaN;
    }

    synchronized Optional<Entry> latest() {
        return entries.isEmpty() ? Optional.empty() : Optional.of(entries.get(entries.size() - 1));
    }

    public synchronized List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** One row a report. What was not known is left empty. */
    public String csv() {
        StringBuilder csv =
                new StringBuilder("seconds,count,unit,value," + boundName().replace(' ', '_') + ",gap,violation\n");
        for (Entry entry : entries()) {
            Progress progress = entry.progress();
            // A plugin names the unit: kept to letters, it cannot break a row or become a spreadsheet's formula.
            String unit = progress.unit().replaceAll("[^\\p{L} ]", "");
            csv.append(entry.seconds())
                    .append(',')
                    .append(progress.count())
                    .append(',')
                    .append(unit);
            for (OptionalDouble number :
                    List.of(progress.value(), progress.lowerBound(), entry.gap(), progress.violation())) {
                csv.append(',').append(number.isPresent() ? Double.toString(number.getAsDouble()) : "");
            }
            csv.append('\n');
        }
        return csv.toString();
    }
}
