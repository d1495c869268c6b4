package org.copos.io.internal.matlab;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Node;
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
            return Shapes.OBJECT;
        }
        if (array instanceof Matrix matrix && matrix.isComplex()) {
            return Shapes.COMPLEX;
        }
        if (Arrays.stream(array.getDimensions()).anyMatch(length -> length == 0)) {
            return List.of();
        }
        if (array instanceof Sparse sparse) {
            return sparse(sparse);
        }

        if (array instanceof Matrix matrix) {
            return dense(matrix, reading);
        }
        if (array instanceof Char text) {
            return text.getNumDimensions() > 2
                    ? Shapes.GRID
                    : text.getNumRows() == 1
                            ? text.getString()
                            : IntStream.range(0, text.getNumRows())
                                    .mapToObj(i -> text.getRow(i).trim())
                                    .toList();
        }
        int count = array.getNumElements();
        if (!Shapes.isRow(array.getDimensions())) {
            return Shapes.GRID;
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
        return Shapes.sparse(
                sparse.getNumRows(),
                sparse.getNumCols(),
                entries -> sparse.forEach((row, column, real, imaginary) ->
                        entries.at(row, column).add(real)));
    }

    private static Object dense(Matrix matrix, Reading reading) {
        if (matrix.getType() == MatlabType.Single) {
            reading.sawPrecision(24);
        }
        return Shapes.numeric(
                matrix.getDimensions(), matrix.isLogical(), (first, length) -> run(matrix, (int) first, length));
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
