package org.copos.io.internal.entries;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.internal.content.Negation;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.Symmetry;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Words;

/**
 * Reads SDPA's sparse format: minimise cᵀx subject to Σ x_i F_i − F_0 in the cone, so A0 = −F_0. A diagonal block
 * becomes linear inequalities.
 */
public final class SdpaReader {
    public static final String COMMENTS = "\"*#%";
    public static final String SPACING = "{}(),=";

    private static final double ROW_BYTES = 200;

    private final Words words;
    private final Reading reading;
    private final TreeMap<Long, SparseEntries> matrices = new TreeMap<>();
    private int variables;
    private int[] sizes = {};

    private SdpaReader(InputStream in, Reading reading) {
        this.words = new Words(Lines.of(in), SPACING);
        this.reading = reading;
    }

    public static ProgramContent read(InputStream in, Reading reading) throws IOException {
        reading.note("SDPA: the cone is read as copositive, not as semidefinite");
        SdpaReader reader = new SdpaReader(in, reading);
        reader.readSizes();
        double[] cost = reader.readCost();
        reader.readEntries();
        return reader.program(cost);
    }

    private void readSizes() throws IOException {
        variables =
                (int) nextHeaderWord("the number of variables").integer("the number of variables", 1, Limits.VARIABLES);
        skipRemark();
        sizes = new int
                [(int) nextHeaderWord("the number of blocks").integer("the number of blocks", 1, Limits.VARIABLES)];
        skipRemark();
        double bytes = 0;
        for (int b = 0; b < sizes.length; b++) {
            String what = "the size of block " + (b + 1);
            sizes[b] = (int) nextHeaderWord(what).integer(what, -Limits.ORDER, Limits.ORDER);
            if (sizes[b] == 0) {
                throw words.fault(what + " is 0");
            }
            bytes += sizes[b] < 0 ? -ROW_BYTES * sizes[b] : 8.0 * sizes[b] * sizes[b];
        }
        skipRemark();
        Limits.requireHeap(bytes, "a program of these sizes");
    }

    private double[] readCost() throws IOException {
        double[] cost = new double[variables];
        for (int i = 0; i < variables; i++) {
            String what = "entry " + (i + 1) + " of c";
            cost[i] = nextHeaderWord(what).number(what).value();
        }
        skipRemark();
        return cost;
    }

    private Words nextHeaderWord(String what) throws IOException {
        if (!words.hasNext() && !words.nextLine(COMMENTS)) {
            throw new InvalidInputException("it ends before " + what);
        }
        return words;
    }

    /** A header line may end in a remark such as "= mDIM", but not in a further number. */
    private void skipRemark() {
        if (words.hasNumber()) {
            words.endLine("");
        }
        while (words.hasNext()) {
            words.word("");
        }
    }

    private void readEntries() throws IOException {
        while (words.nextLine(COMMENTS)) {
            int matrix = (int) words.integer("the number of the matrix", 0, variables);
            int block = words.index("the number of the block", sizes.length);
            int order = Math.abs(sizes[block]);
            int row = words.index("the row", order);
            int column = words.index("the column", order);
            if (sizes[block] < 0 && row != column) {
                throw words.fault(
                        "block " + (block + 1) + " is diagonal, but this entry is at " + Symmetry.place(row, column));
            }
            double value = words.number("the value").value();
            words.endLine(COMMENTS);
            matrices.computeIfAbsent(
                            key(block, matrix),
                            key -> new SparseEntries(order, order, SparseEntries.Layout.MIRRORED_WITH_REPEATS, false))
                    .at(row, column)
                    .add(value);
        }
        if (matrices.isEmpty()) {
            throw new InvalidInputException("it ends before the first entry of a matrix");
        }
    }

    private static long key(int block, int matrix) {
        return (long) block * (Limits.VARIABLES + 1) + matrix;
    }

    private ProgramContent program(double[] cost) {
        CopositiveProgram.Builder core = CopositiveProgram.minimize(cost);
        List<ProgramContent.NamedBlock> blocks = new ArrayList<>();
        for (int b = 0; b < sizes.length; b++) {
            int order = Math.abs(sizes[b]);
            Map<Integer, SymmetricMatrix> terms = takeBlock(b);
            SymmetricMatrix bound = Objects.requireNonNullElse(terms.remove(-1), SymmetricMatrix.zero(order));
            if (sizes[b] > 0) {
                Block block = Block.of(Negation.of(bound), variables, terms, Cone.orthant(order));
                blocks.add(new ProgramContent.NamedBlock(block, Optional.empty()));
                continue;
            }
            List<Map<Integer, Double>> rows = Stream.<Map<Integer, Double>>generate(HashMap::new)
                    .limit(order)
                    .toList();
            terms.forEach((variable, term) ->
                    term.forEachNonzero((i, j, value) -> rows.get(i).put(variable, value)));
            for (int i = 0; i < order; i++) {
                core.subjectTo(
                        LinearConstraint.between(bound.get(i, i), variables, rows.get(i), Double.POSITIVE_INFINITY));
            }
        }
        return new ProgramContent(
                reading.origin("SDPA"), core.build(), blocks, Optional.empty(), ProgramContent.Statement.PLAIN);
    }

    /** The matrices of a block by variable, with F_0 at −1. */
    private Map<Integer, SymmetricMatrix> takeBlock(int block) {
        Map<Integer, SymmetricMatrix> terms = new HashMap<>();
        Map<Long, SparseEntries> listed = matrices.subMap(key(block, 0), key(block + 1, 0));
        listed.forEach((key, entries) -> {
            int matrix = (int) (key - key(block, 0));
            try {
                terms.put(matrix - 1, entries.symmetric(reading).rounded());
            } catch (InvalidInputException e) {
                throw Messages.at("matrix " + matrix + ", block " + (block + 1), e);
            }
        });
        listed.clear();
        return terms;
    }
}
