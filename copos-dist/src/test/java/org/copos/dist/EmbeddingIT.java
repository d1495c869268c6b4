package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedding example, which was built as a separate project against the installed artifacts. */
class EmbeddingIT {
    @TempDir
    Path folder;

    static void assertSolved(Finished finished) {
        assertEquals("", finished.succeeded().err(), "the library prints nothing");
        assertEquals(2, finished.out().lines().count());
        finished.out().lines().map(line -> line.split(" ")).forEach(words -> {
            assertEquals("SOLVED", words[0]);
            assertEquals(0.5, Double.parseDouble(words[1]), 2e-6);
        });
    }

    @Test
    void itRunsOnTheClassPathAndOnTheModulePath() throws Exception {
        String path = Built.path(
                Built.jars(
                        "copos-api",
                        "copos-numerics",
                        "copos-check",
                        "copos-core",
                        "copos-oracle-bnb",
                        "hipparchus",
                        "slf4j"),
                Built.EMBEDDING);
        assertSolved(Finished.run(folder, Built.DEFAULT_JAVA, "-cp", path, "example.embedding.Main"));
        assertSolved(
                Finished.run(folder, Built.DEFAULT_JAVA, "-p", path, "-m", "example.embedding/example.embedding.Main"));
    }

    @Test
    void theSmallestRuntimeHoldsNothingElse() throws Exception {
        Path runtime = folder.resolve("small runtime");
        Finished.tool(
                        folder,
                        Built.ROOT.resolve("copos-dist/link"),
                        "--jars",
                        Built.EMBEDDING,
                        "--main",
                        "example.embedding/example.embedding.Main",
                        runtime,
                        "example.embedding")
                .succeeded();
        assertSolved(Finished.tool(folder, runtime.resolve("bin/run")));
        List<String> modules = Finished.run(folder, runtime.resolve("bin/java"), "--list-modules")
                .out()
                .lines()
                .map(line -> line.split("@")[0])
                .toList();
        assertEquals(
                List.of(
                        "example.embedding",
                        "hipparchus.core",
                        "java.base",
                        "org.copos.api",
                        "org.copos.check",
                        "org.copos.core",
                        "org.copos.numerics",
                        "org.copos.oracle.bnb",
                        "org.slf4j"),
                modules);
    }
}
