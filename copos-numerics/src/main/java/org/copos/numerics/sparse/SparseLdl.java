package org.copos.numerics.sparse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factorisation LDLᵀ of sparse quasi-definite matrices with one pattern, in an order of minimum degree. The pattern
 * is a union of cliques, and a border of last rows that may be dense.
 */
public final class SparseLdl {
    private final int[] position;

    /** For each column of L, its rows below the diagonal; and for each row, the columns that have it. */
    private final int[][] below;

    private final int[][] before;
    private final double[][] values;
    private final double[] diagonal;

    private SparseLdl(int[] position, int[][] below) {
        this.position = position;
        this.below = below;
        values = Stream.of(below).map(column -> new double[column.length]).toArray(double[][]::new);
        diagonal = new double[below.length];
        int[] counts = new int[below.length];
        Stream.of(below).flatMapToInt(IntStream::of).forEach(row -> counts[row]++);
        before = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int column = 0; column < below.length; column++) {
            for (int row : below[column]) {
                before[row][--counts[row]] = column;
            }
        }
    }

    /**
     * Nothing if a factorisation would take more than so many multiplications.
     *
     * @param border for each further row, which is numbered from {@code size} on, its columns among the first
     */
    public static Optional<SparseLdl> of(int size, List<int[]> cliques, List<int[]> border, double maxWork) {
        if (cliques.stream().anyMatch(clique -> Math.pow(clique.length, 3) / 6 > maxWork)) {
            return Optional.empty();
        }
        int total = size + border.size();
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(HashSet::new).limit(total).toList();
        cliques.forEach(clique -> connect(neighbours, clique));
        IntStream.range(size, total)
                .forEach(row -> IntStream.of(border.get(row - size))
                        .forEach(column -> connect(neighbours, new int[] {row, column})));
        IntToLongFunction key =
                node -> ((node < size ? (long) neighbours.get(node).size() : total) << 32) | node;
        TreeSet<Long> queue =
                IntStream.range(0, total).mapToLong(key).boxed().collect(Collectors.toCollection(TreeSet::new));
        int[] position = new int[total];
        int[][] columns = new int[total][];
        double work = 0;
        for (int k = 0; k < total; k++) {
            int node = Objects.requireNonNull(queue.pollFirst()).intValue();
            position[node] = k;
            columns[k] =
                    neighbours.get(node).stream().mapToInt(Integer::intValue).toArray();
            work += columns[k].length * (columns[k].length + 1.0) / 2;
            if (work > maxWork) {
                return Optional.empty();
            }
            IntStream.of(columns[k]).forEach(other -> queue.remove(key.applyAsLong(other)));
            IntStream.of(columns[k]).forEach(other -> neighbours.get(other).remove(node));
            connect(neighbours, columns[k]);
            IntStream.of(columns[k]).forEach(other -> queue.add(key.applyAsLong(other)));
        }
        return Optional.of(new SparseLdl(
                position,
                Stream.of(columns)
                        .map(column -> IntStream.of(column)
                                .map(node -> position[node])
                                .sorted()
                                .toArray())
                        .toArray(int[][]::new)));
    }

    private static void connect(List<Set<Integer>> neighbours, int[] clique) {
        for (int a : clique) {
            for (int b : clique) {
                if (a != b) {
                    neighbours.get(a).add(b);
                }
            }
        }
    }

    public int size() {
        return diagonal.length;
    }

    /** Starts a new matrix, all zero. */
    public void clear() {
        Arrays.fill(diagonal, 0);
        Stream.of(values).forEach(column -> Arrays.fill(column, 0));
    }

    /** Adds to an entry of the pattern, and so to its mirror image. */
    public void add(int i, int j, double value) {
        int column = Math.min(position[i], position[j]);
        if (i == j) {
            diagonal[column] += value;
        } else {
            values[column][Arrays.binarySearch(below[column], Math.max(position[i], position[j]))] += value;
        }
    }

    /** Factors the matrix in place. A pivot that is lost in rounding is made huge, which drops its unknown. */
    public void factor() {
        double[] work = new double[size()];
        int[] next = new int[size()];
        for (int j = 0; j < size(); j++) {
            double pivot = diagonal[j];
            for (int k : before[j]) {
                int first = next[k]++;
                double weight = values[k][first] * diagonal[k];
                pivot -= weight * values[k][first];
                for (int e = first + 1; e < below[k].length; e++) {
                    work[below[k][e]] += weight * values[k][e];
                }
            }
            diagonal[j] = pivot / diagonal[j] > 1e-15 ? pivot : Math.copySign(1e100, diagonal[j]);
            for (int e = 0; e < below[j].length; e++) {
                values[j][e] = (values[j][e] - work[below[j][e]]) / diagonal[j];
                work[below[j][e]] = 0;
            }
        }
    }

    public double[] solve(double[] target) {
        double[] x = new double[size()];
        for (int i = 0; i < target.length; i++) {
            x[position[i]] = target[i];
        }
        for (int j = 0; j < x.length; j++) {
            for (int e = 0; e < below[j].length; e++) {
                x[below[j][e]] -= values[j][e] * x[j];
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            x[j] /= diagonal[j];
            for (int e = 0; e < below[j].length; e++) {
                x[j] -= values[j][e] * x[below[j][e]];
            }
        }
        return IntStream.range(0, target.length)
                .mapToDouble(i -> x[position[i]])
                .toArray();
    }
}
