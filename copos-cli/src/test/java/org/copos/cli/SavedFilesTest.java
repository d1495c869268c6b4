package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that a release saved must open in every later one. Add to these files, and never change them. */
class SavedFilesTest {
    private static final Path SAVED = Path.of("src/test/resources/saved");

    @ParameterizedTest
    @CsvSource({
        "program.json, cutting-plane.result",
        "program.json, subgradient.result",
        "infeasible.json, infeasible.result",
        "unbounded.json, unbounded.result",
        "horn.txt, stqp.result",
        "horn.txt, copositive.result",
        "horn.txt, cone.result",
        "horn.txt, separator.result",
        "product.txt, factor.result",
        "cycle.clq, clique.result"
    })
    void aSavedResultIsStillConfirmed(String input, String result) {
        Invocation run = Invocation.of("verify " + SAVED.resolve(input) + " " + SAVED.resolve(result));
        assertEquals(0, run.code(), run::toString);
    }
}
