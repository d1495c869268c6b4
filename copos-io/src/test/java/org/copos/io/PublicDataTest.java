package org.copos.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.copos.api.Graph;
import org.copos.io.generate.Graphs;
import org.junit.jupiter.api.Test;

/** Reads the public instances, where they are at hand. */
class PublicDataTest {
    private static Path data(String name) {
        Path file = Path.of(System.getProperty("copos.data", "")).resolve(name);
        assumeTrue(Files.exists(file), "the public data is absent");
        return file;
    }

    @Test
    void readsEveryFileThatHasAnAnswer() throws IOException {
        List<String> lines = Files.readAllLines(data("answers.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            Class<?> expected = switch (cells[1]) {
                case "clique" -> GraphInput.class;
                case "solve" -> ProgramInput.class;
                default -> MatrixInput.class;
            };
            assertInstanceOf(expected, Inputs.read(data(cells[0])), line);
        }
    }

    @Test
    void readsTheLibrariesOfQuadraticPrograms() throws IOException {
        for (String folder : List.of("qplib", "maros-meszaros", "biqmac")) {
            try (Stream<Path> files = Files.list(data(folder))) {
                files.forEach(file -> {
                    ReadOptions options = ReadOptions.defaults();
                    if (folder.equals("biqmac")) {
                        options =
                                file.toString().endsWith(".sparse") ? options.withBinary(false) : options.withMaxCut();
                    }
                    assertEquals(List.of(), Inputs.readQuadratic(file, options).warnings(), file::toString);
                });
            }
        }
    }

    @Test
    void thePublishedGraphsAreTheGeneratedOnes() {
        assertEqualGraphs(Graphs.hamming(8, 4), "dimacs/hamming8-4.clq");
        assertEqualGraphs(Graphs.johnson(8, 4, 4), "dimacs/johnson8-4-4.clq.b");
        assertEqualGraphs(Graphs.johnson(16, 2, 4), "dimacs/johnson16-2-4.clq.b");
    }

    private static void assertEqualGraphs(Graph generated, String file) {
        assertArrayEquals(
                generated.cliqueMatrix().toArray(),
                ((GraphInput) Inputs.read(data(file))).graph().cliqueMatrix().toArray(),
                file);
    }
}
