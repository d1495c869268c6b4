package org.copos.io.internal.scan;

import java.util.Arrays;
import org.copos.api.Rational;
import org.jspecify.annotations.Nullable;

/** A growing list of numbers, each known as a double and, if that is wanted, exactly as written. */
public final class Numbers {
    private final boolean keepsExact;
    private final ExactParts parts = new ExactParts();
    private double[] values;
    private int size;

    public Numbers(int capacity, boolean keepsExact) {
        this.keepsExact = keepsExact;
        values = new double[capacity];
    }

    /** Takes over an array of numbers that are exactly their doubles. */
    public static Numbers of(double... values) {
        Numbers numbers = new Numbers(0, true);
        numbers.values = values;
        numbers.size = values.length;
        return numbers;
    }

    public int size() {
        return size;
    }

    public double get(int index) {
        return values[index];
    }

    public Rational exact(int index) {
        return parts.restore(index, values[index]);
    }

    /** Whether this is a number that is too large for a double, and no infinity. */
    public boolean overflows(int index) {
        return Double.isInfinite(values[index]) && parts.spellingAt(index) != null;
    }

    public ExactParts exactParts() {
        return parts;
    }

    /** The array behind this list, which may be longer than it. */
    public double[] array() {
        return values;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }

    /** Adds the number that the scanner read last. */
    public void add(NumberScanner scanner) {
        add(scanner.value(), scanner.residue(), scanner.spelling());
    }

    public void add(double value) {
        add(value, 0, null);
    }

    public void add(Rational value) {
        double rounded = value.doubleValue();
        add(rounded, 0, Double.isFinite(rounded) && Rational.ofBinary(rounded).equals(value) ? null : value.toString());
    }

    public void addInteger(long bits, boolean unsigned) {
        if (bits < 1L << 53 && bits > (unsigned ? -1 : -(1L << 53))) {
            add((double) bits);
        } else {
            String digits = unsigned ? Long.toUnsignedString(bits) : Long.toString(bits);
            add(Double.parseDouble(digits), ExactParts.residue(unsigned ? bits : Math.abs(bits), 0), null);
        }
    }

    public void add(Numbers source, int index) {
        add(source.values[index], source.parts.residueAt(index), source.parts.spellingAt(index));
    }

    /** A copy without the first number. */
    public Numbers tail() {
        Numbers tail = new Numbers(size - 1, keepsExact);
        for (int i = 1; i < size; i++) {
            tail.add(this, i);
        }
        return tail;
    }

    /** Empties the list and frees its doubles. Its {@link #exactParts} stay valid. */
    public void release() {
        values = new double[0];
        size = 0;
    }

    private void add(double value, int residue, @Nullable String spelling) {
        if (size == values.length) {
            Limits.requireHeap(20.0 * size, "a list of over " + size + " numbers");
            values = Arrays.copyOf(values, Math.addExact(size, size / 2 + 4));
        }
        if (keepsExact || (spelling != null && Double.isInfinite(value))) {
            parts.put(size, residue, spelling, values.length);
        }
        values[size++] = value;
    }
}
