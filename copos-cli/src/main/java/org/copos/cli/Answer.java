package org.copos.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Result;
import org.copos.io.ResultFiles;
import org.jspecify.annotations.Nullable;

/** One result as a command presents it: fields for programs, lines for people, and a matrix to draw. */
final class Answer {
    private final Result result;
    private final String headline;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private boolean settled = true;
    private Optional<Supplier<Picture>> picture = Optional.empty();

    /** A labelled line under the headline. */
    record Line(String label, String text) {}

    /**
     * A matrix for the report's heat map.
     *
     * @param marked the rows to mark, such as a witness's support
     * @param caption what the matrix is, and what is marked
     */
    record Picture(SymmetricMatrix matrix, List<Integer> marked, String caption) {
        /** Marks the support of a vector. */
        static Picture of(SymmetricMatrix matrix, double[] vector, String caption) {
            return new Picture(
                    matrix, Arrays.stream(Text.support(vector)).boxed().toList(), caption);
        }
    }

    /** The headline is the answer in one sentence, and all that {@code --quiet} prints. */
    Answer(Result result, String headline) {
        this.result = result;
        this.headline = headline;
    }

    /** Adds a JSON field. An empty optional is written as null. */
    Answer field(String name, Object value) {
        if (value instanceof OptionalDouble number) {
            fields.put(name, number.isPresent() ? (Object) number.getAsDouble() : null);
        } else {
            fields.put(name, value instanceof Optional<?> optional ? optional.orElse(null) : value);
        }
        return this;
    }

    Answer line(String label, String text) {
        lines.add(new Line(label, text));
        return this;
    }

    /** Sets what the report draws. It is made only if a report was asked for. */
    Answer picture(Supplier<Picture> maker) {
        picture = Optional.of(maker);
        return this;
    }

    /** With false, the exit code says that there is no answer whatever the status: the verdict is unknown. */
    Answer settled(boolean known) {
        settled = known;
        return this;
    }

    String headline() {
        return headline;
    }

    Optional<Picture> picture() {
        return picture.map(Supplier::get);
    }

    int exitCode() {
        return settled && result.status().isAnswer() ? ExitCode.ANSWERED : ExitCode.NO_ANSWER;
    }

    /** The command's own lines, then what backs them and why the run stopped. */
    List<Line> lines() {
        List<Line> all = new ArrayList<>(lines);
        all.add(new Line("evidence", result.evidence().id() + ": " + meaning(result.evidence())));
        all.add(new Line(
                "status",
                result.status().id() + " after " + Text.seconds(result.seconds())
                        + result.oracle().map(id -> ", oracle " + id).orElse("")));
        result.notes().forEach(note -> all.add(new Line("note", note)));
        return all;
    }

    Map<String, @Nullable Object> json(String command, Subject subject) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("format", ResultFiles.FORMAT);
        json.put("command", command);
        json.put("file", subject.file());
        json.put("status", result.status().id());
        json.put("evidence", result.evidence().id());
        json.put("oracle", result.oracle().orElse(null));
        json.put("seconds", result.seconds());
        json.put("cone", subject.coneText().orElse(null));
        json.putAll(fields);
        json.put(
                "notes",
                Stream.concat(subject.input().notes().stream(), result.notes().stream())
                        .toList());
        return json;
    }

    private static String meaning(Evidence evidence) {
        return switch (evidence) {
            case PROVED -> "checked in exact arithmetic";
            case NUMERICAL -> "holds in floating point, to the tolerance shown";
            case PROBABILISTIC -> "rests on random samples, and fails with probability at most phi";
            case HEURISTIC -> "the best that was found; only the bounds shown are backed";
        };
    }
}
