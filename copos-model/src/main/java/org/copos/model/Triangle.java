package org.copos.model;

/** Numbers the upper triangle of a symmetric matrix row by row. */
final class Triangle {
    private Triangle() {}

    static int size(int order) {
        return Math.toIntExact(order * (order + 1L) / 2);
    }

    /** The number of an entry, which is also that of its mirror image. */
    static int place(int order, int row, int column) {
        return size(order) - size(order - Math.min(row, column)) + Math.abs(column - row);
    }
}
