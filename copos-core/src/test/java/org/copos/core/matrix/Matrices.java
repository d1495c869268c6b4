package org.copos.core.matrix;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;

/** Test matrices, and plain exact arithmetic that shares nothing with the code under test. */
public final class Matrices {
    public static final ExactMatrix HORN = parse("1 -1 1 1 -1; -1 1 -1 1 1; 1 -1 1 -1 1; 1 1 -1 1 -1; -1 1 1 -1 1");

    /** Doubly nonnegative, with ⟨Horn, C⟩ = −1/2. */
    public static final ExactMatrix EXCEPTIONAL =
            parse("1.9 1 0 0 1; 1 1.9 1 0 0; 0 1 1.9 1 0; 0 0 1 1.9 1; 1 0 0 1 1.9");

    private Matrices() {}

    public static ExactMatrix parse(String rows) {
        List<List<String>> cells = Stream.of(rows.split("; ", -1))
                .map(row -> List.of(row.split(" ", -1)))
                .toList();
        return ExactMatrix.of(
                cells.size(), (i, j) -> Rational.parse(cells.get(i).get(j)));
    }

    static Path data(String name) {
        Path file = Path.of(System.getProperty("copos.data", ""), name);
        assumeTrue(Files.exists(file), "the data folder is absent");
        return file;
    }

    static ExactMatrix read(String name) {
        return ((MatrixInput) Inputs.read(data(name))).exact();
    }

    /** The known answers to one question, by file. */
    static Map<String, String> answers(String question) throws IOException {
        Map<String, String> answers = new TreeMap<>();
        for (String line : Files.readAllLines(data("answers.csv"))) {
            String[] cells = line.split(",", -1);
            if (cells.length > 2 && cells[1].equals(question)) {
                answers.put(cells[0], cells[2]);
            }
        }
        assertFalse(answers.isEmpty());
        return answers;
    }

    public static ExactMatrix plus(ExactMatrix matrix, Rational shift) {
        return ExactMatrix.of(matrix.order(), (i, j) -> matrix.get(i, j).add(shift));
    }

    /** DAD for a random positive diagonal D, whose entries span up to so many powers of ten either way. */
    public static ExactMatrix rescaled(ExactMatrix matrix, int spread, Random random) {
        List<Rational> d = IntStream.range(0, matrix.order())
                .mapToObj(i -> Rational.parse((1 + random.nextInt(9)) + "e" + (random.nextInt(2 * spread + 1) - spread)
                        + "/" + (1 + random.nextInt(3))))
                .toList();
        return ExactMatrix.of(
                matrix.order(), (i, j) -> matrix.get(i, j).multiply(d.get(i)).multiply(d.get(j)));
    }

    public static Rational form(ExactMatrix matrix, List<Rational> x) {
        return inner(
                matrix, ExactMatrix.lazy(matrix.rounded(), (i, j) -> x.get(i).multiply(x.get(j))));
    }

    static Rational inner(ExactMatrix a, ExactMatrix b) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < a.order(); i++) {
            for (int j = 0; j < a.order(); j++) {
                sum = sum.add(a.get(i, j).multiply(b.get(i, j)));
            }
        }
        return sum;
    }

    /** The minimum on the simplex: the least value among the stationary points of all faces. */
    public static Rational minimum(ExactMatrix matrix) {
        return IntStream.range(1, 1 << matrix.order())
                .mapToObj(mask -> stationaryValue(
                        matrix, BitSet.valueOf(new long[] {mask}).stream().toArray()))
                .flatMap(Optional::stream)
                .min(Rational::compareTo)
                .orElseThrow();
    }

    /** Solves Ax = value·e and Σ x = 1 on a face, if that has one solution and it is nonnegative. */
    private static Optional<Rational> stationaryValue(ExactMatrix matrix, int[] face) {
        int k = face.length;
        Rational[][] rows = new Rational[k + 1][k + 2];
        for (int i = 0; i <= k; i++) {
            for (int j = 0; j < k; j++) {
                rows[i][j] = i < k ? matrix.get(face[i], face[j]) : Rational.ONE;
            }
            rows[i][k] = Rational.of(i < k ? -1 : 0);
            rows[i][k + 1] = Rational.of(i < k ? 0 : 1);
        }
        for (int c = 0; c <= k; c++) {
            int p = c;
            while (p <= k && rows[p][c].signum() == 0) {
                p++;
            }
            if (p > k) {
                return Optional.empty();
            }
            Collections.swap(Arrays.asList(rows), c, p);
            for (int i = 0; i <= k; i++) {
                Rational factor = i == c ? Rational.ZERO : rows[i][c].divide(rows[c][c]);
                for (int j = c; j < k + 2 && factor.signum() != 0; j++) {
                    rows[i][j] = rows[i][j].subtract(factor.multiply(rows[c][j]));
                }
            }
        }
        boolean inside = IntStream.range(0, k).allMatch(i -> rows[i][k + 1].signum() * rows[i][i].signum() >= 0);
        return inside ? Optional.of(rows[k][k + 1].divide(rows[k][k])) : Optional.empty();
    }

    /** A small integer matrix from one of several families, rich in ties and singular submatrices. */
    public static ExactMatrix random(int order, Random random) {
        int family = random.nextInt(6);
        int[][] b = new int[order][];
        int columns = 1 + random.nextInt(order);
        Arrays.setAll(b, i -> random.ints(columns, -2, 3).toArray());
        int level = 1 + random.nextInt(4);
        return ExactMatrix.of(order, (i, j) -> {
            int gram = IntStream.range(0, columns).map(c -> b[i][c] * b[j][c]).sum();
            return Rational.of(
                    switch (family) {
                        case 0 -> i == j ? level : random.nextInt(3) - 1;
                        case 1 -> i == j || random.nextInt(3) == 0 ? level : -1;
                        case 2 -> gram;
                        case 3 -> gram + (i != j && random.nextInt(4) == 0 ? random.nextInt(4) - 1 : 0);
                        case 4 -> i == j ? 1000 : random.nextInt(1600) - 600;
                        default -> i == j ? level + 1 : random.nextInt(level + 4) - 1;
                    });
        });
    }
}
