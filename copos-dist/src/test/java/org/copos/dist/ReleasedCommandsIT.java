package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A script that was written against a release still finds its flags, result fields and exit codes. */
class ReleasedCommandsIT {
    private static Facts today;

    /** The releases share most of their command lines, so each is run once. */
    @BeforeAll
    static void runEveryLine(@TempDir Path folder) throws IOException {
        Set<String> lines = new TreeSet<>();
        for (Path release : Releases.all()) {
            lines.addAll(promised(release).bySubject().keySet());
        }
        today = Transcripts.of(lines, folder);
    }

    private static Facts promised(Path release) throws IOException {
        return Facts.read(release.resolve(Releases.COMMANDS));
    }

    @ParameterizedTest
    @MethodSource("org.copos.dist.Releases#all")
    void nothingIsLost(Path release) throws IOException {
        assertEquals("", String.join("\n", promised(release).brokenBy(today)));
    }
}
