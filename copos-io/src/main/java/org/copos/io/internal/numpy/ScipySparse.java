package org.copos.io.internal.numpy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.document.MatrixNodes;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Reads the arrays that {@code scipy.sparse.save_npz} writes. */
final class ScipySparse {
    private ScipySparse() {}

    static boolean isIn(Map<String, Object> arrays) {
        return arrays.keySet().containsAll(List.of("format", "shape", "data"));
    }

    static SparseEntries entries(Node root, Reading reading) {
        String format = root.get("format").text();
        if (!List.of("csr", "csc", "coo").contains(format)) {
            throw new InvalidInputException(
                    "it is a SciPy matrix in the format " + Messages.quote(format) + "; save its tocsr() instead");
        }
        int[] shape = indices(root.get("shape"), Integer.MAX_VALUE);
        if (shape.length != 2) {
            throw root.get("shape").mustBe("two numbers");
        }
        if (shape[0] != shape[1]) {
            throw DenseRows.notSquare(shape[0], shape[1]);
        }
        int order = Limits.order(shape[0]);
        Numbers values = root.get("data").row();
        boolean listed = format.equals("coo");
        int[] major = listed ? indices(root.get("row"), order - 1) : expand(root.get("indptr"), order, values.size());
        int[] minor = indices(root.get(listed ? "col" : "indices"), order - 1);
        if (major.length != values.size() || minor.length != values.size()) {
            throw new InvalidInputException("its indices and its data differ in length");
        }
        boolean byColumns = format.equals("csc");
        SparseEntries entries = new SparseEntries(
                order, order, SparseEntries.Layout.GENERAL, reading.options().exact());
        // SciPy defines an entry that is listed several times as the sum, so equal places are brought together.
        long[] keys = new long[major.length];
        Arrays.setAll(keys, k -> ((long) major[k] * order + minor[k]) << (Integer.SIZE - 1) | k);
        Arrays.sort(keys);
        for (int first = 0, end; first < keys.length; first = end) {
            int k = (int) keys[first] & Integer.MAX_VALUE;
            end = first + 1;
            while (end < keys.length && (keys[end] ^ keys[first]) <= Integer.MAX_VALUE) {
                end++;
            }
            Numbers target = entries.at(byColumns ? minor[k] : major[k], byColumns ? major[k] : minor[k]);
            if (end == first + 1) {
                target.add(values, k);
            } else {
                target.add(sum(values, Arrays.copyOfRange(keys, first, end), root.get("data")));
            }
        }
        return entries;
    }

    /** The row of each entry, from the places at which the rows start. */
    private static int[] expand(Node node, int order, int count) {
        int[] starts = indices(node, count);
        boolean rising = IntStream.range(1, starts.length).allMatch(i -> starts[i - 1] <= starts[i]);
        if (starts.length != order + 1 || starts[0] != 0 || starts[order] != count || !rising) {
            throw node.fault("does not fit the shape and the data");
        }
        int[] rows = new int[count];
        for (int i = 0; i < order; i++) {
            Arrays.fill(rows, starts[i], starts[i + 1], i);
        }
        return rows;
    }

    private static int[] indices(Node node, int greatest) {
        return Arrays.stream(node.vector())
                .mapToInt(index -> MatrixNodes.whole(node, index, 0, greatest))
                .toArray();
    }

    private static Rational sum(Numbers values, long[] keys, Node data) {
        Rational sum = Rational.ZERO;
        for (long key : keys) {
            int k = (int) key & Integer.MAX_VALUE;
            if (!Double.isFinite(values.get(k))) {
                throw data.mustBe("finite numbers");
            }
            sum = sum.add(values.exact(k));
        }
        return sum;
    }
}
