package org.copos.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A matrix whose entries are affine in the variables of one {@link Model}. A vector is one column, and a scalar is
 * 1×1. Data, and the values in a {@link Solution}, are expressions with no variable. Immutable.
 */
public final class Expression {
    private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;
    private static final MathContext SHOWN_DIGITS = new MathContext(7);

    private final @Nullable Model model;
    private final int rows;
    private final int columns;
    private final Affine[] entries;

    /** Gives the entry in a row and column. */
    interface Entries {
        Affine at(int row, int column);
    }

    Expression(@Nullable Model model, int rows, int columns, Entries source) {
        if (rows < 0 || columns < 0 || (long) rows * columns > MAX_ENTRIES) {
            throw new InvalidInputException("an expression cannot be " + rows + "×" + columns);
        }
        this.model = model;
        this.rows = rows;
        this.columns = columns;
        entries = new Affine[rows * columns];
        Arrays.setAll(entries, k -> source.at(k / columns, k % columns));
    }

    /** A constant vector, or with one number a scalar. */
    public static Expression of(double... vector) {
        return of(vector.length, 1, (i, j) -> vector[i]);
    }

    /** The constant matrix with these rows. */
    public static Expression of(double[][] rows) {
        if (Stream.of(rows).anyMatch(row -> row.length != rows[0].length)) {
            throw new InvalidInputException("the rows of a matrix differ in length");
        }
        return of(rows.length, rows.length == 0 ? 0 : rows[0].length, (i, j) -> rows[i][j]);
    }

    public static Expression of(SymmetricMatrix matrix) {
        return of(matrix.order(), matrix.order(), matrix::get);
    }

    /** The constant matrix with these entries. */
    public static Expression of(int rows, int columns, SymmetricMatrix.Entries entries) {
        return new Expression(null, rows, columns, (i, j) -> Affine.of(entries.at(i, j)));
    }

    public static Expression identity(int order) {
        return of(order, order, (i, j) -> i == j ? 1 : 0);
    }

    public static Expression ones(int rows, int columns) {
        return of(rows, columns, (i, j) -> 1);
    }

    /** term(0) + … + term(count − 1), all of one shape. It is much faster than a long chain of {@link #plus}. */
    public static Expression sum(int count, IntFunction<Expression> term) {
        List<Expression> terms = IntStream.range(0, count).mapToObj(term).toList();
        Expression first = terms.isEmpty() ? of(0) : terms.get(0);
        Model owner = null;
        for (Expression next : terms) {
            first.requireFit(first.hasShapeOf(next), "add", next);
            owner = next.sharedModel(owner);
        }
        return new Expression(owner, first.rows, first.columns, (i, j) -> {
            Affine.Sum sum = new Affine.Sum();
            terms.forEach(next -> sum.add(1, next.at(i, j)));
            return sum.build();
        });
    }

    /** The entries added up. */
    public Expression sum() {
        return inner(ones(rows, columns));
    }

    public int rowCount() {
        return rows;
    }

    public int columnCount() {
        return columns;
    }

    /** An entry of a column or a row. */
    public Expression get(int index) {
        requireShape(isVector(), "a single index needs a vector");
        return columns == 1 ? get(index, 0) : get(0, index);
    }

    public Expression get(int row, int column) {
        return part(row, row + 1, column, column + 1);
    }

    public Expression row(int row) {
        return rows(row, row + 1);
    }

    public Expression column(int column) {
        return columns(column, column + 1);
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Expression rows(int from, int to) {
        return part(from, to, 0, columns);
    }

    /** The columns from {@code from} up to, but without, {@code to}. */
    public Expression columns(int from, int to) {
        return part(0, rows, from, to);
    }

    private Expression part(int top, int bottom, int left, int right) {
        requireRange("row", top, bottom, rows);
        requireRange("column", left, right, columns);
        return new Expression(model, bottom - top, right - left, (i, j) -> at(top + i, left + j));
    }

    /** The block matrix [this, right]. */
    public Expression beside(Expression right) {
        requireFit(rows == right.rows, "set side by side", right);
        return new Expression(
                sharedModel(right.model),
                rows,
                columns + right.columns,
                (i, j) -> j < columns ? at(i, j) : right.at(i, j - columns));
    }

    /** The block matrix [this; below]. */
    public Expression above(Expression below) {
        requireFit(columns == below.columns, "stack", below);
        return transpose().beside(below.transpose()).transpose();
    }

    public Expression transpose() {
        return new Expression(model, columns, rows, (i, j) -> at(j, i));
    }

    /** (M + Mᵀ)/2, which has the same quadratic form as M. */
    public Expression symmetricPart() {
        requireShape(rows == columns, "a symmetric part needs a square matrix");
        return plus(transpose()).times(0.5);
    }

    /** The diagonal of a square matrix as a vector, or the diagonal matrix of a vector. */
    public Expression diag() {
        requireShape(rows == columns || isVector(), "diag needs a square matrix or a vector");
        return rows == columns
                ? new Expression(model, rows, 1, (i, j) -> at(i, i))
                : new Expression(model, entries.length, entries.length, (i, j) -> i == j ? entries[i] : Affine.ZERO);
    }

    public Expression trace() {
        requireShape(rows == columns, "a trace needs a square matrix");
        return diag().sum();
    }

    /** The sum. A scalar is added to every entry. */
    public Expression plus(Expression other) {
        return combined(1, other, "add");
    }

    /** Adds a number to every entry. */
    public Expression plus(double number) {
        return plus(of(number));
    }

    /** The difference. A scalar stands for a matrix that has it in every entry. */
    public Expression minus(Expression other) {
        return combined(-1, other, "subtract");
    }

    /** Takes a number from every entry. */
    public Expression minus(double number) {
        return minus(of(number));
    }

    public Expression negate() {
        return times(-1);
    }

    /** this + factor · other. The verb is for the error message. */
    Expression combined(double factor, Expression other, String verb) {
        requireFit(hasShapeOf(other) || isScalar() || other.isScalar(), verb, other);
        Expression shape = isScalar() ? other : this;
        return new Expression(
                sharedModel(other.model),
                shape.rows,
                shape.columns,
                (i, j) -> spread(i, j).plus(factor, other.spread(i, j)));
    }

    public Expression times(double factor) {
        return times(of(factor));
    }

    /** The matrix product, or the product with a scalar. One of the two must be constant. */
    public Expression times(Expression other) {
        requireFit(columns == other.rows || isScalar() || other.isScalar(), "multiply", other);
        if (!isFirstFactorConstant(other)) {
            return other.transpose().times(transpose()).transpose();
        }
        if (isScalar() || other.isScalar()) {
            Expression shape = isScalar() ? other : this;
            return new Expression(
                    other.model,
                    shape.rows,
                    shape.columns,
                    (i, j) -> other.spread(i, j).times(spread(i, j).constant));
        }
        int[][] nonzeros = new int[rows][];
        Arrays.setAll(
                nonzeros,
                i -> IntStream.range(0, columns).filter(k -> !at(i, k).isZero()).toArray());
        return new Expression(other.model, rows, other.columns, (i, j) -> {
            Affine.Sum sum = new Affine.Sum();
            for (int k : nonzeros[i]) {
                sum.add(at(i, k).constant, other.at(k, j));
            }
            return sum.build();
        });
    }

    /** ⟨A, B⟩ = Σ A_ij B_ij, for two matrices or vectors of one shape. One of the two must be constant. */
    public Expression inner(Expression other) {
        requireFit(hasShapeOf(other), "take the inner product of", other);
        if (!isFirstFactorConstant(other)) {
            return other.inner(this);
        }
        Affine.Sum sum = new Affine.Sum();
        for (int k = 0; k < entries.length; k++) {
            if (!entries[k].isZero()) {
                sum.add(entries[k].constant, other.entries[k]);
            }
        }
        return new Expression(other.model, 1, 1, (i, j) -> sum.build());
    }

    private boolean isFirstFactorConstant(Expression second) {
        boolean constant = isConstant();
        if (!constant && !second.isConstant()) {
            throw new InvalidInputException("both factors hold variables, so their product is not affine");
        }
        return constant;
    }

    /** The number in a constant scalar. */
    public double toDouble() {
        requireShape(isScalar(), "a single number needs a scalar");
        return toVector()[0];
    }

    /** The numbers in a constant column or row. */
    public double[] toVector() {
        requireShape(isVector(), "an array of numbers needs a vector");
        return (rows == 1 ? this : transpose()).toMatrix()[0];
    }

    /** The rows of a constant matrix. */
    public double[][] toMatrix() {
        if (!isConstant()) {
            throw new InvalidInputException("the expression holds variables; take its value from a solution");
        }
        double[][] numbers = new double[rows][columns];
        for (int k = 0; k < entries.length; k++) {
            numbers[k / columns][k % columns] = entries[k].constant;
        }
        return numbers;
    }

    /** The numbers of a constant to seven digits, and otherwise the shape. */
    @Override
    public String toString() {
        if (!isConstant()) {
            return "affine expression, " + shape();
        } else if (isScalar()) {
            return shown(toDouble());
        }
        return columns == 1
                ? shown(toVector())
                : Stream.of(toMatrix()).map(Expression::shown).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String shown(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Expression::shown).collect(Collectors.joining(", ", "[", "]"));
    }

    static String shown(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(SHOWN_DIGITS).stripTrailingZeros();
        return Math.abs(number) >= 1 && Math.abs(number) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }

    Affine at(int row, int column) {
        return entries[row * columns + column];
    }

    /** The entry, where a scalar stands for every entry. */
    private Affine spread(int row, int column) {
        return isScalar() ? entries[0] : at(row, column);
    }

    Stream<Affine> entries() {
        return Stream.of(entries);
    }

    Expression valueAt(double[] point) {
        return of(rows, columns, (i, j) -> at(i, j).valueAt(point));
    }

    /** Such as t, x[2] or P[0,1]. */
    String entryName(String name, int row, int column) {
        return isScalar() ? name : name + "[" + row + (columns == 1 ? "" : "," + column) + "]";
    }

    /** The model whose variables this and another expression may hold. */
    @Nullable
    Model sharedModel(@Nullable Model other) {
        if (model != null && other != null && !model.equals(other)) {
            throw new InvalidInputException("the expression holds variables of another model");
        }
        return model != null ? model : other;
    }

    boolean isScalar() {
        return entries.length == 1;
    }

    private boolean isVector() {
        return rows == 1 || columns == 1;
    }

    private boolean isConstant() {
        return entries().allMatch(Affine::isConstant);
    }

    private boolean hasShapeOf(Expression other) {
        return rows == other.rows && columns == other.columns;
    }

    private String shape() {
        return rows + "×" + columns;
    }

    void requireShape(boolean right, String need) {
        if (!right) {
            throw new InvalidInputException(need + ", but the expression is " + shape());
        }
    }

    private void requireFit(boolean fits, String verb, Expression other) {
        if (!fits) {
            throw new InvalidInputException(
                    "cannot " + verb + " expressions that are " + shape() + " and " + other.shape());
        }
    }

    private void requireRange(String what, int from, int to, int count) {
        if (from < 0 || from > to || to > count) {
            String range = to == from + 1 ? what + " " + from : what + "s from " + from + " up to " + to;
            throw new InvalidInputException("an expression that is " + shape() + " has no " + range);
        }
    }
}
