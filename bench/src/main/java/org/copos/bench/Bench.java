package org.copos.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Times work, checks answers, and prints Markdown. */
final class Bench {
    private static final double WARM_UP_SECONDS = 1;
    private static final double MEASURE_SECONDS = 1;
    /** A run this long has warmed itself up, and is not repeated. */
    private static final double LONG_SECONDS = 5;

    private static final int MIN_RUNS = 3;

    private final boolean full;
    private int wrongAnswers;

    /** The last result of some work, and the median of its times. */
    record Timed<T>(T result, double seconds) {}

    Bench(boolean full) {
        this.full = full;
    }

    /** Whether the rows that take many minutes are wanted. */
    boolean full() {
        return full;
    }

    int wrongAnswers() {
        return wrongAnswers;
    }

    /** A path in the checkout. */
    static Path checkout(String relative) {
        return Path.of(System.getProperty("copos.root", "."), relative);
    }

    /** A path in the optional folder of public instances, if it is there. */
    static Optional<Path> data(String relative) {
        return Optional.of(Path.of(System.getProperty("copos.data", "../shared/data"), relative))
                .filter(Files::exists);
    }

    /** The median time of at least three runs, after a second of warm-up. A run of over five seconds stands alone. */
    <T> Timed<T> time(Supplier<T> work) {
        Timed<T> run = once(work);
        if (run.seconds() > LONG_SECONDS) {
            return run;
        }
        double warm = run.seconds();
        while (warm < WARM_UP_SECONDS) {
            warm += once(work).seconds();
        }
        List<Double> times = new ArrayList<>();
        for (double spent = 0; spent < MEASURE_SECONDS || times.size() < MIN_RUNS; spent += run.seconds()) {
            run = once(work);
            times.add(run.seconds());
        }
        return new Timed<>(run.result(), median(times));
    }

    <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }

    /** Reports a wrong answer, which makes the whole run fail. */
    void check(boolean right, String what) {
        if (!right) {
            wrongAnswers++;
            row("**WRONG ANSWER:** " + what);
        }
    }

    void say(String paragraph) {
        System.out.println("\n" + paragraph);
    }

    void table(String title, String... headers) {
        say("### " + title + "\n");
        row(headers);
        row(Collections.nCopies(headers.length, "---").toArray(String[]::new));
    }

    void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** Starts a table whose rows come from {@link #against}. */
    void targets(String title) {
        table(title, "work", "time", "target", "met");
    }

    void against(String work, double seconds, double target) {
        row(work, duration(seconds), duration(target), met(seconds <= target));
    }

    static String met(boolean reached) {
        return reached ? "yes" : "**no**";
    }

    static String duration(double seconds) {
        if (seconds < 0.995e-3) {
            return digits(seconds * 1e6, 2) + " µs";
        }
        return seconds < 0.995 ? digits(seconds * 1e3, 2) + " ms" : digits(seconds, 3) + " s";
    }

    /** A number with so many significant digits. */
    static String digits(double value, int count) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(count))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
