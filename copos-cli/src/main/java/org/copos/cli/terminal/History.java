package org.copos.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Progress;

/** The progress of one solve over time, thinned so that it stays small however long the solve is. */
public final class History {
    private static final int CAPACITY = 20_000;

    private final long started = System.nanoTime();
    private List<Entry> entries = new ArrayList<>();

    /** A report, and when it arrived. */
    public record Entry(double seconds, Progress progress) {
        public OptionalDouble gap() {
            return progress.value().isPresent() && progress.lowerBound().isPresent()
                    ? OptionalDouble.of(Math.max(
                            0,
                            progress.value().getAsDouble()
                                    - progress.lowerBound().getAsDouble()))
                    : OptionalDouble.empty();
        }
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    synchronized Entry add(Progress progress) {
        if (entries.size() == CAPACITY) {
            entries = IntStream.range(0, CAPACITY / 2)
                    .mapToObj(i -> entries.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        Entry entry = new Entry(seconds(), progress);
        entries.add(entry);
        return entry;
    }

    synchronized Optional<Entry> latest() {
        return entries.isEmpty() ? Optional.empty() : Optional.of(entries.get(entries.size() - 1));
    }

    public synchronized List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** One row a report. What was not known is left empty. */
    public String csv() {
        StringBuilder csv = new StringBuilder("seconds,count,unit,value,lower_bound,gap,violation\n");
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
