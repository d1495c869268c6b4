package org.copos.api;

/** Both triangles are stored, so that every row is contiguous. */
final class DenseMatrix extends SymmetricMatrix {
    private static final int TILE = 32;

    private final double[][] rows;
    private final double min;
    private final double max;

    DenseMatrix(int order, RowWriter writer) {
        rows = new double[order][];
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order; i++) {
            double[] row = new double[order];
            writer.write(i, row);
            for (int j = i; j < order; j++) {
                // NaN fails both comparisons, so this one rare branch also catches it.
                if (!(row[j] >= least && row[j] <= greatest)) {
                    least = Math.min(least, requireFinite(i, j, row[j]));
                    greatest = Math.max(greatest, row[j]);
                }
            }
            rows[i] = row;
        }
        min = least;
        max = greatest;
        for (int first = 0; first < order; first += TILE) {
            mirrorColumns(rows, first, Math.min(order, first + TILE));
        }
    }

    /** Fills a strip of the lower triangle that is narrow enough for its source rows to stay in cache. */
    private static void mirrorColumns(double[][] rows, int from, int to) {
        for (int i = from + 1; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = from; j < Math.min(i, to); j++) {
                row[j] = rows[j][i];
            }
        }
    }

    @Override
    public int order() {
        return rows.length;
    }

    @Override
    public double get(int row, int column) {
        return rows[row][column];
    }

    @Override
    public void copyRow(int row, double[] target) {
        System.arraycopy(rows[row], 0, target, 0, rows.length);
    }

    @Override
    public double min() {
        return min;
    }

    @Override
    public double max() {
        return max;
    }

    @Override
    public double quadraticForm(double[] x) {
        requireLength(x.length);
        int[] support = new int[x.length];
        int size = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                support[size++] = i;
            }
        }
        double sum = 0;
        for (int a = 0; a < size; a++) {
            double[] row = rows[support[a]];
            double product = 0;
            for (int b = 0; b < size; b++) {
                product += row[support[b]] * x[support[b]];
            }
            sum += product * x[support[a]];
        }
        return sum;
    }

    @Override
    public double[] times(double[] x) {
        requireLength(x.length);
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                addScaled(x[i], rows[i], product, 0);
            }
        }
        return product;
    }

    @Override
    public void forEachNonzero(EntryVisitor visitor) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = i; j < rows.length; j++) {
                if (rows[i][j] != 0) {
                    visitor.visit(i, j, rows[i][j]);
                }
            }
        }
    }

    @Override
    public boolean isSparse() {
        return false;
    }

    @Override
    void addUpperRow(int row, double weight, double[] target) {
        addScaled(weight, rows[row], target, row);
    }

    private static void addScaled(double weight, double[] source, double[] target, int from) {
        for (int j = from; j < source.length; j++) {
            target[j] += weight * source[j];
        }
    }
}
