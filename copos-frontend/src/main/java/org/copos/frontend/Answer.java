package org.copos.frontend;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.copos.api.Parameters;
import org.copos.core.Result;
import org.copos.core.Status;
import org.copos.io.Json;
import org.jspecify.annotations.Nullable;

/** What a {@link Question} came to: a sentence for people, and the fields of a saved result for programs. */
public final class Answer {
    private final Findings findings;
    private final Map<String, @Nullable Object> fields;
    private final List<String> whyCutShort;

    Answer(Findings findings, Map<String, @Nullable Object> fields, List<String> whyCutShort) {
        this.findings = findings;
        this.fields = fields;
        this.whyCutShort = whyCutShort;
    }

    /** The solver's own result, such as a {@link org.copos.core.Minimum}, for the minimisation that it was given. */
    public Result result() {
        return findings.result;
    }

    /** The answer in one sentence. */
    public String headline() {
        return findings.headline;
    }

    /** False after a limit, and for an unknown verdict. A "no", infeasible and unbounded are answers. */
    public boolean isAnswered() {
        return whyCutShort.isEmpty() && findings.decided && findings.status.isAnswer();
    }

    /** Sentences on what the answer assumes and what to try. The JSON has the input's notes before them. */
    public List<String> notes() {
        return joined(findings.notes, whyCutShort);
    }

    /** What must be shown even where the headline stands alone, such as that some of the input was passed over. */
    public List<String> warnings() {
        return joined(findings.warnings, whyCutShort);
    }

    /**
     * For a caller that gave up on a run and made this answer in its place: it does not count as answered, the status
     * {@code solved} becomes the limit, and the sentence that says why joins the notes and the warnings.
     */
    public Answer cutShort(Status limit, String sentence) {
        Status status = findings.status.isAnswer() && findings.status != Status.SOLVED ? findings.status : limit;
        List<String> one = List.of(sentence);
        List<?> saved = (List<?>) Objects.requireNonNull(fields.get("notes"));
        return new Answer(
                findings,
                with("notes", joined(saved, one)).with("status", status.id()).fields,
                joined(whyCutShort, one));
    }

    private static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return Collections.unmodifiableList(all);
    }

    /** The names that the input gave its variables or rows, or none. Escape them for display. */
    public List<String> names() {
        return fields.get("names") instanceof List<?> names
                ? names.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** For a graph, the vertices of the largest clique that was found, counted from 1. */
    public Optional<int[]> clique() {
        return fields.get("clique") instanceof int[] clique ? Optional.of(clique.clone()) : Optional.empty();
    }

    /** With the name of the input's file, by which it is told from others in one file of results. */
    public Answer withFile(String name) {
        return with("file", name);
    }

    private Answer with(String name, Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(fields);
        more.put(name, value);
        return new Answer(findings, more, whyCutShort);
    }

    /**
     * The fields of {@link #json} in order: text, numbers, booleans, arrays, lists, maps, and null for what is not
     * known. The arrays are not copies, and must not be changed.
     */
    @SuppressWarnings("exports")
    public Map<String, @Nullable Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    /** One line in the format {@value org.copos.io.ResultFiles#FORMAT}. */
    public String json() {
        return Json.write(fields);
    }

    /** The fields with typed accessors, as if {@link #json} had been read back. */
    public Parameters asSaved() {
        return Parameters.of("", plain(fields));
    }

    private static Map<String, Object> plain(Map<?, ?> map) {
        Map<String, Object> plain = new LinkedHashMap<>();
        map.forEach((name, value) -> {
            if ("exactOptimum".equals(name) && value instanceof List<?> ends) {
                // As in a file that is read back, an end that is null becomes an absent member.
                Map<String, @Nullable Object> named = new LinkedHashMap<>();
                named.put("low", ends.get(0));
                named.put("high", ends.get(1));
                plain.put("exactOptimum", plain(named));
            } else if (value != null) {
                plain.put(String.valueOf(name), plain(value));
            }
        });
        return plain;
    }

    /** An array is seen as a list and not copied, because a factor may hold millions of numbers. */
    private static Object plain(Object value) {
        if (value instanceof Map<?, ?> map) {
            return plain(map);
        }
        Object array = value instanceof List<?> list ? list.toArray() : value;
        return !array.getClass().isArray()
                ? value
                : new AbstractList<Object>() {
                    @Override
                    public Object get(int index) {
                        // Only an end of the optimum can be null, and a file's is read back as infinite too.
                        return plain(Objects.requireNonNullElse(Array.get(array, index), "inf"));
                    }

                    @Override
                    public int size() {
                        return Array.getLength(array);
                    }
                };
    }

    @Override
    public String toString() {
        return headline();
    }
}
