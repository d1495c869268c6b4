package org.copos.io.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Turns MATLAB's arrays into the values of a {@link Node}. */
final class MatValues {
    private MatValues() {}

    static Object of(Array array, Reading reading) {
        if (array.getType() == MatlabType.Opaque) {
            return new Node.Unreadable(
                    "is a MATLAB object, such as a table or a string; save table2array or char of it");
        }
        if (array instanceof Matrix matrix && matrix.isComplex()) {
            return new Node.Unreadable("is complex; save its real part if that is meant");
        }
        if (Arrays.stream(array.getDimensions()).anyMatch(length -> length == 0)) {
            return List.of();
        }
        if (array instanceof Sparse sparse) {
            return sparse(sparse);
        }
        if (array.getNumDimensions() > 3) {
            return new Node.Unreadable("has " + array.getNumDimensions() + " dimensions, and copos reads up to 3");
        }
        if (array instanceof Matrix matrix) {
            return dense(matrix, reading);
        }
        if (array instanceof Char text) {
            return text.getNumRows() == 1
                    ? text.getString()
                    : IntStream.range(0, text.getNumRows())
                            .mapToObj(i -> text.getRow(i).trim())
                            .toList();
        }
        int count = array.getNumElements();
        if (Arrays.stream(array.getDimensions()).noneMatch(length -> length == count)) {
            return new Node.Unreadable("has its cells in several rows and columns; put them in one row");
        }
        if (array instanceof Cell cell) {
            return IntStream.range(0, count)
                    .mapToObj(i -> of(cell.get(i), reading))
                    .toList();
        }
        if (array instanceof Struct struct) {
            return count == 1
                    ? fields(struct, 0, reading)
                    : IntStream.range(0, count)
                            .mapToObj(i -> fields(struct, i, reading))
                            .toList();
        }
        return new Node.Unreadable("holds no numbers");
    }

    private static Map<String, Object> fields(Struct struct, int index, Reading reading) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String name : struct.getFieldNames()) {
            fields.put(name, of(struct.get(name, index), reading));
        }
        return fields;
    }

    private static Object sparse(Sparse sparse) {
        int height = sparse.getNumRows();
        int width = sparse.getNumCols();
        if (Math.max(height, width) > Limits.ORDER) {
            return new Node.Unreadable(
                    "is " + height + " by " + width + ", beyond the limit of " + Limits.ORDER + " on the order");
        }
        SparseEntries entries = new SparseEntries(height, width, SparseEntries.Layout.GENERAL, false);
        sparse.forEach((row, column, real, imaginary) -> entries.at(row, column).add(real));
        return height == 1 && width == 1 ? (Object) entries.denseRows().get(0).get(0) : entries;
    }

    /** A scalar, a vector, a matrix, or a list of the pages A(:, :, k). */
    private static Object dense(Matrix matrix, Reading reading) {
        if (matrix.getType() == MatlabType.Single) {
            reading.sawPrecision(24);
        }
        int count = matrix.getNumElements();
        int height = matrix.getNumRows();
        int width = matrix.getNumCols();
        if (count == 1) {
            return matrix.isLogical()
                    ? (Object) matrix.getBoolean(0)
                    : Node.toList(run(matrix, 0, 1)).get(0);
        }
        if (height == count || width == count || height * width == 1) {
            return run(matrix, 0, count);
        }
        List<List<Numbers>> pages = new ArrayList<>();
        for (int first = 0; first < count; first += height * width) {
            List<Numbers> columns = new ArrayList<>();
            for (int j = 0; j < width; j++) {
                columns.add(run(matrix, first + j * height, height));
            }
            pages.add(DenseRows.transposed(columns));
        }
        return pages.size() == 1 ? pages.get(0) : pages;
    }

    private static Numbers run(Matrix matrix, int first, int length) {
        MatlabType type = matrix.getType();
        Numbers numbers = new Numbers(length, true);
        for (int i = first; i < first + length; i++) {
            if (type == MatlabType.Int64 || type == MatlabType.UInt64) {
                numbers.addInteger(matrix.getLong(i), type == MatlabType.UInt64);
            } else {
                numbers.add(matrix.getDouble(i));
            }
        }
        return numbers;
    }
}
