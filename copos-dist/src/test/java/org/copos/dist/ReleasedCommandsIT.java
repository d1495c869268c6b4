package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A script that was written against a release still finds its flags, result fields and exit codes. */
class ReleasedCommandsIT {
    @ParameterizedTest
    @MethodSource("org.copos.dist.Releases#all")
    void nothingIsLost(Path release, @TempDir Path folder) throws Exception {
        Facts promised = Facts.read(release.resolve(Releases.COMMANDS));
        Facts today = Transcripts.of(promised.bySubject().keySet(), folder);
        assertEquals("", String.join("\n", promised.brokenBy(today)));
    }
}
