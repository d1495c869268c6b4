package org.copos.core.internal.matrices.cp;

/** Moves between a matrix's rows and the one long vector that {@link QuasiNewton} takes. */
final class Rows {
    private Rows() {}

    static double[] joined(double[][] rows) {
        double[] flat = new double[rows.length == 0 ? 0 : rows.length * rows[0].length];
        join(rows, flat);
        return flat;
    }

    static void join(double[][] rows, double[] flat) {
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * rows[i].length, rows[i].length);
        }
    }

    static void split(double[] flat, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(flat, i * rows[i].length, rows[i], 0, rows[i].length);
        }
    }
}
