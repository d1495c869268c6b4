package org.copos.dist;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the build left things. */
final class Built {
    static final Path ROOT = Path.of(System.getProperty("copos.root"));
    static final String VERSION = System.getProperty("copos.version");
    static final Path TARGET = ROOT.resolve("copos-dist/target");
    static final Path MODULES = TARGET.resolve("portable/modules");
    static final Path RUNTIME_COMMAND = TARGET.resolve("copos-" + VERSION + "/bin/copos");
    static final Path PLUGIN = TARGET.resolve("examples/plugin/target/example-plugin-1.0.jar");
    static final Path EMBEDDING = TARGET.resolve("examples/embedding/target/example-embedding-1.0.jar");
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    /** The JDK that runs Maven, which may be as old as 17. */
    static final Path DEFAULT_JAVA =
            Path.of(System.getProperty("maven.java.home", System.getProperty("java.home")), "bin", "java");

    private Built() {}

    static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }

    /** The jars whose names start with one of these prefixes. */
    static List<Path> jars(String... prefixes) throws IOException {
        try (Stream<Path> files = Files.list(MODULES)) {
            return files.filter(jar ->
                            Stream.of(prefixes).anyMatch(jar.getFileName().toString()::startsWith))
                    .sorted()
                    .toList();
        }
    }

    /** The command that runs a main class on this JVM's class path and these jars, with a quick start. */
    static Object[] java(List<Path> jars, Object... mainAndArguments) {
        Stream<Object> start = Stream.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                path(jars, Path.of(System.getProperty("java.class.path"))));
        return Stream.concat(start, Stream.of(mainAndArguments)).toArray();
    }

    static String path(List<Path> jars, Path... more) {
        return Stream.concat(jars.stream(), Stream.of(more))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
