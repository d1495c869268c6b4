package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.copos.api.Parameters;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two examples, as they were compiled against each release, run on today's copos. */
class ReleasedProgramsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.copos.dist.Releases#all")
    void theEmbeddingRuns(Path release) throws Exception {
        EmbeddingIT.assertSolved(Finished.run(
                folder, Built.java(List.of(release.resolve(Releases.EMBEDDING)), "example.embedding.Main")));
    }

    @ParameterizedTest
    @MethodSource("org.copos.dist.Releases#all")
    void allThreeProvidersOfThePluginWork(Path release) throws Exception {
        Files.copy(release.resolve(Releases.PLUGIN), folder.resolve(Releases.PLUGIN));
        assertEquals(0, ask("stqp", "horn.txt", "replicator").number("value"), 1e-4);
        assertEquals(-1.5, ask("solve", "plugin/taxicab.json", "auto").number("objective"), 1e-5);
        assertEquals(2, ask("solve", "plugin/circle.json", "auto").number("objective"), 0.0201);
    }

    private Parameters ask(String command, String example, String oracle) throws Exception {
        Object[] arguments = {
            "org.copos.cli.Main", command, Built.example(example), "--oracle", oracle, "--plugins", folder, "--json"
        };
        return Finished.run(folder, Built.java(List.of(), arguments))
                .succeeded()
                .result(folder);
    }
}
