package org.copos.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cone over which matrices are to be copositive. */
final class ConeOption {
    @Option(
            names = "--cone",
            paramLabel = "CONE",
            description = "A product such as orthant:2,lorentz:3,psd:2 (default: the file's, else the orthant).")
    private @Nullable String text;

    Optional<String> text() {
        return Optional.ofNullable(text);
    }
}
