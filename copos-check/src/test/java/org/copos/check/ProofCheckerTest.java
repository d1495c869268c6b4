package org.copos.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs written by hand. In the tables a semicolon ends a row of a matrix, or a line of a proof. */
class ProofCheckerTest {
    private static final String HORN = "1 -1 1 1 -1;-1 1 -1 1 1;1 -1 1 -1 1;1 1 -1 1 -1;-1 1 1 -1 1";

    /** The example of docs/proof.md. */
    private static final String HORN_PROOF = "equal 0 1;point 2 0 1 1 1;block 0 5 0 1 2 3 4;part 0 5 0 1 2 3 4;"
            + "b 0;s;b 1;s;b 2;s;b 3;s;b 4;s;factor 0 0 0;end";

    private static final String THREE = "block 0 3 0 1 2;";
    private static final String ROOT = "part 0 3 0 1 2;";

    private static ExactMatrix matrix(String rows) {
        String[][] cells =
                Stream.of(rows.split(";", -1)).map(row -> row.split(" ", -1)).toArray(String[][]::new);
        return ExactMatrix.of(cells.length, (i, j) -> Rational.parse(cells[i][j]));
    }

    private static byte[] text(int order, String lines) {
        return ("copos-proof/1;order " + order + ";" + lines + ";")
                .replace(';', '\n')
                .getBytes(StandardCharsets.US_ASCII);
    }

    private static Theorem check(ExactMatrix matrix, byte[] proof) throws IOException, InvalidProofException {
        return ProofChecker.check(matrix, new ByteArrayInputStream(proof), StopSignal.never());
    }

    private static String refusal(ExactMatrix matrix, byte[] proof) {
        return assertThrows(InvalidProofException.class, () -> check(matrix, proof))
                .getMessage();
    }

    /** The matrix with 1 on the diagonal and −a elsewhere is copositive up to a = 1/2. */
    private static ExactMatrix triangle(String a) {
        return matrix("1 -a -a;-a 1 -a;-a -a 1".replace("a", a));
    }

    /** Each proof holds at the first value, and must fail at the second, where its claim is false. */
    @ParameterizedTest
    @CsvSource({
        "at-least, 0.5, 0.50000000000000000001, ROOT;semidefinite",
        "above, 0.49999999999999999999, 0.5, ROOT;semidefinite",
        "above, 0.4, 0.5, ROOT;semidefinite 1 1 1",
        "above, 0.49999999, 0.5, ROOT;factor 3 2 0 1 0 0",
        "above, 0.49, 0.5, ROOT;factor 3 0 1 2 1 4 1 -1 0",
        "at-least, 0.5, 0.50000000000000000001, weights 3 1 1 1 W W W;ROOT;q",
        "above, 0.49999999999999999999, 0.5, weights 3 1 1 1 W W W;ROOT;q",
        "at-least, 0.5, 0.50000000000000000001, weights 6 2 2 2 W W W;ROOT;colouring 3 2 1 0 2 1 1 2 1 2",
        "at-least, 0.5, 0.50000000000000000001, ROOT;b 0;b 1;b 2;vector 1 1 1;s;b 2;s;s;semidefinite",
        "above, 0.4999999, 0.5, ROOT;b 0;b 1;b 2;vector 1 1 1;s;b 2;s;s;semidefinite",
        "at-least, 0.4999999, 0.50000000000000000001, ROOT;b 0;b 1;b 2;s 1 2 3;s;b 2;s;s;semidefinite",
        "at-least, 0.5, 0.50000000000000000001, ROOT;tangent 1 0 2 1 0 0 2 1 0 0 0 2 1 1 1 1",
        "above, 0.4, 0.5, part 1 0 2 1 2;semidefinite;ROOT;b 0;defer;semidefinite"
    })
    void eachRuleHoldsUpToTheBoundaryAndNoFurther(String claim, String inside, String outside, String body)
            throws IOException, InvalidProofException {
        String steps = body.replace("ROOT;", ROOT).replace("W", String.valueOf(1 << 30));
        byte[] proof = text(3, claim + " 0 1;" + THREE + steps + ";end");
        assertEquals(claim, check(triangle(inside), proof).relation().id());
        refusal(triangle(outside), proof);
    }

    /** The whole matrix is the one critical support, so no node on the way to it may be closed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ROOT;defer",
                "ROOT;b 0;defer;semidefinite",
                "ROOT;b 0;defer;semidefinite;part 1 0 2 1 2;defer",
                "ROOT;b 0;defer;semidefinite;part 1 0 1 1;semidefinite",
                "part 0 2 0 1;semidefinite",
                "ROOT;factor 2 0 1 0 0",
                "ROOT;factor 3 0 1 1 0 0",
                "ROOT;d 0;semidefinite",
                "ROOT;s",
                "ROOT;b 0;s;semidefinite",
                "ROOT;b 0;s 0;semidefinite",
                "ROOT;b 0;vector 0;semidefinite",
                "ROOT;b 0;vector -1;semidefinite",
                "ROOT;b 0;b 1;d 2;s;semidefinite;semidefinite",
                "ROOT;b 0;b 1;vector 1 -1;semidefinite;semidefinite",
                "ROOT;b 0;b 1;b 2;s;s;semidefinite;semidefinite",
                "ROOT;b 0;b 1;b 2;vector -1 -1 -1;s;semidefinite;semidefinite",
                "ROOT;b 0;b 1;b 2;factor 3 0 1 2 0 0 0 1 1 1 0 1 1 1 0;s;semidefinite;semidefinite",
                "ROOT;b 0;b 1;b 2;factor 3 0 1 2 0 0 -9 -9 -9 -9 -9 -9 -9 -9 -9;s;semidefinite;semidefinite",
                "ROOT;q",
                "weights 2 1 1 1 W W W;ROOT;q",
                "weights 2 1 1 1 W W W;ROOT;q 0",
                "weights 2 1 1 1 W W W;ROOT;q 0 1",
                "weights 2 1 1 1 W W W;ROOT;q 0 0",
                "weights 2 1 1 1 W W W;ROOT;b 0;b 1;b 2;q;q;q;q",
                "weights 2 1 1 1 W W W;ROOT;colouring 1 1 3 0 1 2",
                "weights 2 1 1 1 W W W;ROOT;colouring 2 1 1 0 1 1 1",
                "weights 2 1 1 1 W W W;ROOT;colouring 3 1 1 0 1 1 1 1 1 2",
                "weights 5 2 2 2 W W W;ROOT;colouring 3 1 2 0 0 1 2 1 1 1 2 2 2",
                "weights 1 1 1 1 W W W;ROOT;q",
                "weights 3 0 0 0 W W W;ROOT;q"
            })
    void noShortCutPasses(String body) {
        String steps = body.replace("ROOT;", ROOT).replace("W", String.valueOf(1 << 30));
        refusal(triangle("0.6"), text(3, "at-least 0 1;" + THREE + steps + (steps.isEmpty() ? "end" : ";end")));
    }

    @ParameterizedTest
    @CsvSource({
        "1 -2;-2 1, at-least 0 1;end",
        "1 -2;-2 1, at-least 0 1;block 0 1 0;part 0 1 0;semidefinite;block 0 1 1;part 0 1 0;semidefinite;end",
        "1 -2;-2 1, at-least 0 1;block 0 2 0 1;part 0 2 0 1;b 0;s;b 1;s;factor 0 0 0;end",
        "1 -1;-1 1, above 0 1;block 0 2 0 1;part 0 2 0 1;b 0;s;b 1;s;factor 0 0 0;end",
        "1 -1;-1 1, above 0 1;block 50 2 0 1;part 0 2 0 1;semidefinite;end",
        "1 -1 -1;-1 1 0;-1 0 1, at-least 0 1;block 0 3 0 1 2;part 0 3 0 1 2;b 0;s;semidefinite;end",
        "1 -1 1 1;-1 1 1 1;1 1 1 -2;1 1 -2 1, at-least 0 1;block 0 4 0 1 2 3;part 0 4 0 1 2 3;"
                + "tangent 0 0 1 1 0 0 1 1 0 0 0 1 1 0 0 0 0 1 1 1 1 0 0;end",
        "1 -1;-1 1, above 0 1;block 0 2 0 1;part 0 2 0 1;tangent 1 0 2 1 0 0 2 1 1 1;end",
        "1 -2;-2 1, at-least 0 1;block 0 2 0 1;part 0 2 0 1;tangent 0 0 1 1 0 0 1 1 0 0;end",
        "0 -1e-400;-1e-400 1, at-least 0 1;end",
        "-1e-400, at-least 0 1;end",
        "0, above 0 1;end",
        "1, at-least -2 -1;end",
        "1, equal 1 2;point 1 0 1;end",
        "1, equal 1 2;point 0;end",
        "1, equal 1 2;point 2 0 0 1 -1;end",
        "1 2;2 1, below 0 1;point 2 0 1 1 -1;end",
        "1 0;0 1, equal 1 1;point 1 0 1;end",
        "1, below 1 1;point 1 0 1;end"
    })
    void falseClaimsAreRefused(String rows, String lines) {
        refusal(matrix(rows), text(matrix(rows).order(), lines));
    }

    @Test
    void theDocumentedProofHolds() throws IOException, InvalidProofException {
        assertEquals(new Theorem(Theorem.Relation.EQUAL, Rational.ZERO), check(matrix(HORN), text(5, HORN_PROOF)));
    }

    @Test
    void aFileThatIsCutShortOrDamagedIsRefused() throws IOException, InvalidProofException {
        byte[] plain = text(5, HORN_PROOF);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream output = new GZIPOutputStream(bytes)) {
            output.write(plain);
        }
        byte[] packed = bytes.toByteArray();
        assertEquals(check(matrix(HORN), plain), check(matrix(HORN), packed));
        for (byte[] whole : List.of(plain, packed)) {
            for (int length = 0; length < whole.length; length++) {
                assertEquals("the file is cut short", refusal(matrix(HORN), Arrays.copyOf(whole, length)));
            }
        }
        packed[packed.length - 6] ^= 1;
        assertEquals("the compressed data are damaged", refusal(matrix(HORN), packed));
        assertEquals("line 2: the proof is for order 5, not 3", refusal(triangle("0"), plain));
    }

    @ParameterizedTest
    @CsvSource({
        "'', x, longer than",
        "'at-least ', 9, longer than",
        "at-least 0 1;THREE;ROOT;, b 0;, does not hold",
        "at-least 0 1;THREE;ROOT;b, ' ', integer",
        "at-least 0 1;THREE;, part 0 1 0;semidefinite;, repeated",
        "at-least 0 1;, THREE;ROOT;semidefinite;, two blocks",
        "at-least 0 1;block 0 2000000000, ' 1', not between",
        "at-least 0 1;THREE;weights 3 1 1 1 9 9 9;ROOT;q, ' 0', does not"
    })
    void aFileWithoutEndIsRefusedEarly(String start, String repeated, String reason) {
        UnaryOperator<String> expand =
                lines -> lines.replace("THREE;", THREE).replace("ROOT;", ROOT).replace(';', '\n');
        String head = "copos-proof/1\norder 3\n" + expand.apply(start);
        String tail = expand.apply(repeated);
        InputStream endless = new InputStream() {
            private int place;

            @Override
            public int read() {
                assertTrue(place < 1_000_000);
                return place < head.length()
                        ? head.charAt(place++)
                        : tail.charAt((place++ - head.length()) % tail.length());
            }
        };
        String message = assertThrows(
                        InvalidProofException.class,
                        () -> ProofChecker.check(triangle("0"), endless, StopSignal.never()))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void aStoppedCheckGivesNoTheorem() {
        assertThrows(
                CancellationException.class,
                () -> ProofChecker.check(
                        matrix(HORN),
                        new ByteArrayInputStream(text(5, HORN_PROOF)),
                        StopSignal.never().orAfter(Duration.ZERO)));
    }
}
