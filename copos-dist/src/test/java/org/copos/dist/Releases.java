package org.copos.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The record of what each release promised: a folder for each, which is written once and never edited. */
final class Releases {
    private static final Path FOLDER = Built.ROOT.resolve("copos-dist/src/test/releases");
    static final Path INPUTS = FOLDER.resolve("inputs");
    static final String API = "api.txt";
    static final String COMMANDS = "commands.txt";
    static final String PLUGIN = "plugin.jar";
    static final String EMBEDDING = "embedding.jar";

    private Releases() {}

    static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> Files.exists(file.resolve(API)))
                    .sorted()
                    .toList();
        }
    }

    /** Records the copos on the class path. The arguments are its version, its examples' jars and a work folder. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path release = FOLDER.resolve(arguments[0]);
        if (Files.exists(release)) {
            throw new IllegalStateException(arguments[0] + " is recorded already; set the new version first");
        }
        List<String> lines = Files.readAllLines(FOLDER.resolve("command-lines.txt")).stream()
                .filter(line -> line.startsWith("copos"))
                .toList();
        Facts commands = Transcripts.of(lines, Files.createTempDirectory(Path.of(arguments[3]), "release"));
        Facts api = Signatures.ofClassPath();
        Files.createDirectory(release);
        api.write(release.resolve(API));
        commands.write(release.resolve(COMMANDS));
        Files.copy(Path.of(arguments[1]), release.resolve(PLUGIN));
        Files.copy(Path.of(arguments[2]), release.resolve(EMBEDDING));
    }
}
