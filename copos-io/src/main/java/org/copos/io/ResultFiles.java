package org.copos.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.json.JsonReader;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Source;

/** Reads back what {@code --json} wrote. */
public final class ResultFiles {
    /** The value of {@code "format"} in every result. */
    public static final String FORMAT = "copos-result/1";

    private ResultFiles() {}

    /**
     * One entry for each JSON object in the file, with its numbers exactly as written.
     *
     * @throws InvalidInputException of one line that starts with the file's name, on any failure
     */
    public static List<Parameters> read(Path file) {
        try (InputStream in = FileFaults.open(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw FileFaults.of(file.toString(), e);
        }
    }

    /** The same for a stream, which is left open. Messages call it {@code name}. */
    public static List<Parameters> read(InputStream in, String name) {
        try {
            List<Parameters> results = new ArrayList<>();
            for (Map<String, Object> result : JsonReader.results(Encodings.narrow(new Source(in)))) {
                Object format = result.get("format");
                if (!FORMAT.equals(format)) {
                    String found = format instanceof String text ? Messages.quote(text) : "missing";
                    throw new InvalidInputException("object " + (results.size() + 1)
                            + " is not a result that this version of copos reads: its \"format\" is " + found + ", not "
                            + FORMAT);
                }
                results.add(Parameters.of("", new Node("", result).parameters()));
            }
            return List.copyOf(results);
        } catch (IOException | InvalidInputException | OutOfMemoryError e) {
            throw FileFaults.of(name, e);
        }
    }
}
