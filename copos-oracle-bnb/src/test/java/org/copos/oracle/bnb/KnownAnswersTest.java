package org.copos.oracle.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public instances. The folder is optional. */
class KnownAnswersTest {
    @TestFactory
    Stream<DynamicTest> everyMinimumAndCliqueNumber() throws IOException {
        Path folder = Path.of(System.getProperty("copos.data", "absent"));
        assumeTrue(Files.exists(folder.resolve("answers.csv")), "no data folder");
        return Files.readAllLines(folder.resolve("answers.csv")).stream()
                .map(line -> line.split(","))
                .filter(row -> row[1].equals("stqp") || row[1].equals("clique"))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> check(Inputs.read(folder.resolve(row[0])), row[2])));
    }

    private static void check(Input input, String published) {
        double number = Arrays.stream(published.split("/"))
                .mapToDouble(Double::parseDouble)
                .reduce((top, bottom) -> top / bottom)
                .orElseThrow();
        SymmetricMatrix matrix =
                input instanceof GraphInput graph ? graph.graph().cliqueMatrix() : ((MatrixInput) input).matrix();
        double expected = input instanceof GraphInput ? 1 / number : number;
        // Decimal answers have at least seven places.
        double rounding = published.contains(".") ? 1e-7 : 1e-14 * matrix.maxAbs();
        double gap = 1e-9 * (matrix.max() - matrix.min());
        OracleAnswer answer = new BnbOracle().minimize(OracleRequest.of(matrix).withThreads(2));
        assertEquals(expected, matrix.quadraticForm(answer.point()), rounding + gap);
        assertEquals(expected - gap / 2, answer.lowerBound(), rounding + gap / 2);
    }
}
