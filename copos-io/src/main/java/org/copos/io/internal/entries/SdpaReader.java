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
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.internal.content.Negation;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.Symmetry;
import org.copos.io.internal.content.WrittenProgram;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;
import org.copos.io.internal.scan.Words;

/**
 * Reads SDPA's sparse and dense formats: minimise cᵀx subject to Σ x_i F_i − F_0 in the cone, so A0 = −F_0. A diagonal
 * block becomes linear inequalities.
 */
public final class SdpaReader {
    public static final String COMMENTS = "\"*#%";
    public static final String SPACING = "{}(),=";

    private static final double ROW_BYTES = 200;
    private static final int ENTRY_WORDS = 5;

    /** Extensions of the format hide in comments, where they state integer variables and bounds on the rank. */
    private static final List<String> SECTIONS = List.of("*INTEGER", "*INTEGER*", "*RANK1");

    private final Lines lines;
    private final Words words;
    private final Reading reading;
    private final TreeMap<Long, SparseEntries> matrices = new TreeMap<>();
    private final Numbers exactCost;

    /** For each block its matrices by variable, with F_0 at −1. */
    private final List<Map<Integer, ReadMatrix>> written = new ArrayList<>();

    private int variables;
    private int[] sizes = {};

    private SdpaReader(InputStream in, Reading reading) {
        lines = Lines.of(in);
        words = new Words(lines, SPACING);
        this.reading = reading;
        exactCost = reading.newNumbers(0);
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
        variables = (int) nextWord("the number of variables").integer("the number of variables", 1, Limits.VARIABLES);
        skipRemark();
        sizes = new int[(int) nextWord("the number of blocks").integer("the number of blocks", 1, Limits.VARIABLES)];
        skipRemark();
        double bytes = 0;
        for (int b = 0; b < sizes.length; b++) {
            String what = "the size of block " + (b + 1);
            sizes[b] = (int) nextWord(what).integer(what, -Limits.ORDER, Limits.ORDER);
            if (sizes[b] == 0) {
                throw words.fault(what + " is 0");
            }
            bytes += sizes[b] < 0 ? -ROW_BYTES * sizes[b] : 8.0 * sizes[b] * sizes[b];
        }
        skipRemark();
        Limits.requireHeap(bytes, "a program of these sizes");
    }

    private double[] readCost() throws IOException {

        for (int i = 0; i < variables; i++) {
            String what = "entry " + (i + 1) + " of c";
            exactCost.add(nextWord(what).number(what));
        }
        skipRemark();
        return exactCost.toArray();
    }

    private Words nextWord(String what) throws IOException {
        if (!words.hasNext() && !nextLine()) {
            throw new InvalidInputException("it ends before " + what);
        }
        return words;
    }

    private boolean nextLine() throws IOException {
        while (words.nextLine("\"#%")) {
            if (lines.bytes()[lines.start()] != '*') {
                return true;
            }
            if (SECTIONS.contains(lines.text().replace(" ", ""))) {
                throw lines.fault("the section " + Messages.quote(lines.text())
                        + " restricts the program to integers or to rank 1, which copos cannot do");
            }
        }
        return false;
    }

    /** A header line may end in a remark such as "= mDIM", but not in a further number. */
    private void skipRemark() {
        if (words.hasNumber()) {
            words.endLine("");
        }
        words.skipLine();
    }

    private void readEntries() throws IOException {
        if (!nextLine()) {
            throw new InvalidInputException("it ends before the first entry of a matrix");
        }
        if (isDense()) {
            readDense();
            return;
        }
        do {
            int matrix = (int) words.integer("the number of the matrix", 0, variables);
            int block = words.index("the number of the block", sizes.length);
            int row = words.index("the row", Math.abs(sizes[block]));
            int column = words.index("the column", Math.abs(sizes[block]));
            if (sizes[block] < 0 && row != column) {
                throw words.fault(
                        "block " + (block + 1) + " is diagonal, but this entry is at " + Symmetry.place(row, column));
            }
            entries(block, matrix, SparseEntries.Layout.MIRRORED_WITH_REPEATS)
                    .at(row, column)
                    .add(words.number("the value"));
            words.endLine(COMMENTS);
        } while (nextLine());
    }

    /** Goes by the first line after c. Five numbers are an entry, unless braces and the sizes make them a row. */
    private boolean isDense() {
        String line = lines.text();
        long braces = line.chars().filter(c -> c == '{' || c == '(').count();
        return words.countNumbers() != ENTRY_WORDS || braces > 1 || (braces == 1 && Math.abs(sizes[0]) == ENTRY_WORDS);
    }

    /** Each matrix has its blocks in turn: in full, or only the diagonal of a diagonal one. */
    private void readDense() throws IOException {
        for (int matrix = 0; matrix <= variables; matrix++) {
            for (int block = 0; block < sizes.length; block++) {
                String what = "an entry of matrix " + matrix + ", block " + (block + 1) + " of the dense form";
                int order = Math.abs(sizes[block]);
                for (long k = 0; k < (sizes[block] < 0 ? order : (long) order * order); k++) {
                    NumberScanner value = nextWord(what).number(what);
                    int column = (int) (k % order);
                    if (!value.isZero()) {
                        entries(block, matrix, SparseEntries.Layout.GENERAL)
                                .at(sizes[block] < 0 ? column : (int) (k / order), column)
                                .add(value);
                    }
                }
            }
        }
        words.endLine(COMMENTS);
        if (nextLine()) {
            throw words.fault("more follows the last matrix of the dense form");
        }
    }

    private SparseEntries entries(int block, int matrix, SparseEntries.Layout layout) {
        int order = Math.abs(sizes[block]);
        return matrices.computeIfAbsent(
                key(block, matrix),
                key -> new SparseEntries(order, order, layout, reading.options().exact()));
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
                        reading.origin("SDPA"), core.build(), blocks, Optional.empty(), ProgramContent.Statement.PLAIN)
                .asWritten(reading, this::exact);
    }

    private ExactProgram exact(CopositiveProgram rounded) {
        List<ExactProgram.BlockData> blocks = new ArrayList<>();
        List<ExactProgram.Row> rows = new ArrayList<>();
        for (int b = 0; b < sizes.length; b++) {
            List<ExactProgram.Entry> entries = WrittenProgram.entries(written.get(b));
            if (sizes[b] > 0) {
                entries.replaceAll(each -> each.variable() < 0
                        ? new ExactProgram.Entry(
                                -1, each.row(), each.column(), each.value().negate())
                        : each);
                blocks.add(new ExactProgram.BlockData(entries, List.of(), List.of()));
                continue;
            }
            List<Map<Integer, Rational>> terms = Stream.<Map<Integer, Rational>>generate(HashMap::new)
                    .limit(-sizes[b])
                    .toList();
            entries.forEach(each -> terms.get(each.row()).put(each.variable(), each.value()));
            terms.forEach(row -> rows.add(new ExactProgram.Row(
                    Optional.of(Objects.requireNonNullElse(row.remove(-1), Rational.ZERO)), row, Optional.empty())));
        }
        return new ExactProgram(rounded, WrittenProgram.fractions(exactCost), blocks, rows);
    }

    /** The matrices of a block by variable, with F_0 at −1. */
    private Map<Integer, SymmetricMatrix> takeBlock(int block) {
        Map<Integer, SymmetricMatrix> terms = new HashMap<>();
        Map<Long, SparseEntries> listed = matrices.subMap(key(block, 0), key(block + 1, 0));
        Map<Integer, ReadMatrix> exact = new HashMap<>();
        written.add(exact);
        listed.forEach((key, entries) -> {
            int matrix = (int) (key - key(block, 0));
            try {
                ReadMatrix read = entries.symmetric(reading);
                exact.put(matrix - 1, read);
                terms.put(matrix - 1, read.rounded());
            } catch (InvalidInputException e) {
                throw Messages.at("matrix " + matrix + ", block " + (block + 1), e);
            }
        });
        listed.clear();
        return terms;
    }
}
