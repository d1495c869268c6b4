package org.copos.dist;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a script can rely on when it runs a command line: the exit code, the flags on offer, and the result fields. */
final class Transcripts {
    /** Scripts compare these fields with fixed words, so their values count too. */
    private static final Set<String> WORDS =
            Set.of("format", "command", "status", "verdict", "strict", "confirmed", "fingerprint", "method");

    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[a-z-]+)");

    private Transcripts() {}

    /** Runs each line as a process of its own, in an empty folder into which the inputs are copied. */
    static Facts of(Collection<String> lines, Path folder) throws IOException {
        try (Stream<Path> inputs = Files.list(Releases.INPUTS)) {
            for (Path input : inputs.toList()) {
                Files.copy(input, folder.resolve(input.getFileName()));
            }
        }
        Facts facts = new Facts();
        lines.forEach(facts::about);
        lines.parallelStream().forEach(line -> facts.about(line).addAll(observe(line, folder)));
        return facts;
    }

    private static Set<String> observe(String line, Path folder) {
        List<String> arguments = new ArrayList<>(List.of(line.split(" ")));
        arguments.set(0, "org.copos.cli.Main");
        try {
            Finished finished = Finished.run(folder, Built.java(List.of(), arguments.toArray()));
            Set<String> facts = new TreeSet<>(Set.of("exits with " + finished.code()));
            if (arguments.contains("--help")) {
                FLAG.matcher(finished.out()).results().forEach(flag -> {
                    facts.add("offers " + flag.group(2));
                    if (flag.group(1) != null) {
                        facts.add("offers " + flag.group(1));
                    }
                });
            } else if (arguments.contains("--json")) {
                facts.add("prints lines: " + finished.out().lines().count());
                addFields(finished.out(), facts);
            }
            if (arguments.contains("--trace")) {
                Path trace = folder.resolve(arguments.get(arguments.indexOf("--trace") + 1));
                Stream.of(Files.readAllLines(trace).get(0).split(",")).forEach(name -> facts.add("traces " + name));
            }
            return facts;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(line, e);
        }
    }

    /** A field that was null promises only to be there. */
    private static void addFields(String json, Set<String> facts) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path = path(parser.getParsingContext());
                if (token == JsonToken.FIELD_NAME && !path.contains("[]")) {
                    facts.add("field " + path);
                } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL && !path.startsWith("notes")) {
                    String kind = token.isNumeric() ? "a number" : token.isBoolean() ? "true or false" : "text";
                    boolean word = WORDS.contains(path) || path.endsWith("[].id");
                    facts.add("field " + path + " is " + (word ? parser.getText() : kind));
                }
            }
        }
    }

    private static String path(JsonStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        String parent = path(context.getParent());
        return context.inArray() ? parent + "[]" : (parent.isEmpty() ? "" : parent + ".") + context.getCurrentName();
    }
}
