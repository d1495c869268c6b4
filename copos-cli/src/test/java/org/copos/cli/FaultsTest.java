package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.copos.api.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files that were once misread or refused, each of which stands for a kind. */
class FaultsTest {
    private static final Path FAULTS =
            Path.of(System.getProperty("copos.root"), "copos-io/src/test/resources/org/copos/io/faults");

    @TempDir
    Path folder;

    private Parameters verified(String command, String file) throws IOException {
        Invocation run = Invocation.of(command + " --json " + FAULTS.resolve(file));
        assertEquals(0, run.code(), run::toString);
        Invocation check = Invocation.of("verify " + FAULTS.resolve(file) + " " + run.savedIn(folder));
        assertEquals(0, check.code(), check::toString);
        return run.result(folder);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            stqp,          linear-term.npz,     -0.25
            stqp,          linear-term.mat,     -0.25
            solve,         long-string.mat,     1
            stqp,          sparse-logical.mat,  0.5
            stqp,          octave-default.mat,  0.5
            stqp,          streamed.npz,        0.5
            stqp,          repeated-coo.npz,    0.5
            stqp,          unsigned.mtx,        1.5
            stqp,          ticker.csv,          0.5
            stqp,          continuation.m,      0.5
            stqp,          display.tex,         0.5
            stqp,          one-line.tex,        0.5
            solve,         doubled-count.col,   3
            solve,         doubled-count.col.b, 3
            solve,         dense-sdpa.dat,      2.828427
            solve --graph, graph.mtx,           3
            solve --graph, edge-list.txt,       3
            qp,            simplex.lp,          0
            qp,            simplex.mps,         0
            qp,            name-bin.lp,         2
            qp,            pulp-maximize.mps,   12.5
            qp,            objective-rhs.mps,   -4
            qp,            mosek-header.mps,    10
            qp,            int-keyword.lp,      11
            qp,            convex-free-variables.lp, 4.5
            qp --binary,   qubo-triplets.sparse, -9
            qp --binary,   qubo-matrix.csv,     -5
            qp --binary --maximize, qubo-matrix.csv, 6
            qp --max-cut,  maxcut-rudy.txt,     7
            """)
    void theOptimumIsRight(String command, String file, double optimum) throws IOException {
        assertEquals(optimum, verified(command, file).number(command.equals("stqp") ? "value" : "objective"), 1e-5);
    }

    @Test
    void aResultIsCheckedAsWhatItWasAskedAs() throws IOException {
        Path graph = FAULTS.resolve("maxcut-rudy.txt");
        String saved = Invocation.of("qp --max-cut --json " + graph).out();
        Invocation check = Invocation.piped(saved.replace("maxCut", "binary"), "verify " + graph + " -");
        assertTrue(check.out().contains("other numbers"), check::toString);
    }

    @ParameterizedTest
    @CsvSource({"long-integers.txt, copositive, false", "long-fractions.txt, copositive, true"})
    void theVerdictIsProved(String file, String verdict, boolean strict) throws IOException {
        Parameters result = verified("copositive", file);
        assertEquals(
                verdict + " proved " + strict,
                result.text("verdict") + " " + result.text("evidence") + " " + result.flag("strict"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            copositive, minus-half.txt, 2, -1/2
            stqp,  half.tex,            2, 1/2
            cp,    product-float32.npy, 0, precision
            cp,    product-6digits.txt, 0, precision
            solve, integer.dat-s,       2, integer
            stqp,  tiny.mps,            2, MPS
            stqp,  totals.csv,          0, Total
            solve, weights-v.clq,       0, weight
            copositive, xlsxwriter-formula.xlsx, 2, recalculate
            stqp,  date-format-56.xlsx, 2, the date
            copositive, error-row-and-column.xlsx, 2, #DIV/0!
            copositive, hdf5-v18.mat,   2, h5py
            copositive, negatives-in-brackets.csv, 2, (1.5)
            qp,    sc-keyword.lp,       2, semi-continuous
            qp,    binary-typo.lp,      0, X2
            qp --json, binary-typo.lp,  0, X2
            qp,    factor-before-bracket.lp, 2, factor
            qp,    hyphen-in-linear-name.lp, 0, hyphens
            qp,    pulp-maximize.mps,   0, SENSE
            qp,    bound-on-unlisted-column.mps, 2, kb
            solve --graph, edge-names-differ-in-case.csv, 0, only in case
            qp,    qubo-triplets.sparse, 2, --binary
            qp,    qubo-matrix.csv,     2, --binary
            qp,    graph.mtx,           2, --max-cut
            stqp,  maxcut-rudy.txt,     2, --max-cut
            qp --binary --max-cut, maxcut-rudy.txt, 2, not both
            qp --binary, simplex.lp,    2, no matrix
            qp --maximize, simplex.lp,  2, its own sense
            """)
    void whatCouldMisleadIsNamedEvenWhenQuiet(String command, String file, int code, String word) {
        Invocation run = Invocation.of(command + " --quiet " + FAULTS.resolve(file));
        assertEquals(code, run.code(), run::toString);
        assertTrue(run.err().replace(file, "").contains(word), run::toString);
    }
}
