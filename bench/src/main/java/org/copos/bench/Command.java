package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.copos.io.Input;
import org.copos.io.Outputs;

/** One whole run of {@code copos … --json}, timed as its user would time it. */
record Command(Child child) {
    static Command run(double limit, String... arguments) {
        return new Command(Child.copos(
                Stream.concat(Stream.of(arguments), Stream.of("--json", "--time-limit", Double.toString(limit)))
                        .toArray(String[]::new)));
    }

    /** Gives some work a file that holds an input. */
    static void withFile(Input input, String suffix, Consumer<String> work) {
        withScratch(suffix, file -> {
            Outputs.write(input, file);
            work.accept(file.toString());
        });
    }

    static void withScratch(String suffix, Consumer<Path> work) {
        try {
            Path file = Files.createTempFile("copos-bench", suffix);
            try {
                work.accept(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Map<String, String> challenges(String question) {
        return listed("challenges.csv", question);
    }

    /** The rows of one of the data folder's lists for one question, as file and answer. None without it. */
    static Map<String, String> listed(String name, String question) {
        try {
            Optional<Path> list = Bench.data(name);
            Map<String, String> answers = new LinkedHashMap<>();
            (list.isPresent() ? Files.readAllLines(list.get()) : List.<String>of())
                    .stream()
                            .map(line -> line.split(",", -1))
                            .filter(row -> row[1].equals(question))
                            .forEach(row -> answers.put(row[0], row[2]));
            return answers;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean answered() {
        return child.exitCode() == 0;
    }

    /** The first number of this name in the result, or NaN. */
    double number(String field) {
        Matcher found =
                Pattern.compile("\"" + field + "\":(-?[\\d.]+(E-?\\d+)?)").matcher(child.output());
        return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
    }

    /** A row of {@link Bench#targets}. */
    void report(Bench bench, String work, double target) {
        bench.check(child.exitCode() <= 1, work + ": exit code " + child.exitCode());
        bench.row(
                work,
                (answered() ? "" : "open after ") + Bench.duration(child.seconds()),
                Bench.duration(target),
                Bench.met(answered() && child.seconds() <= target));
    }
}
