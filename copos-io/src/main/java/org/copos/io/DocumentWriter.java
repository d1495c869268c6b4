package org.copos.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;

/** Lays an input out as named values, and writes those as JSON with one row of a matrix to a line. */
final class DocumentWriter {
    private DocumentWriter() {}

    /** A tree of maps and lists in which each matrix is a {@link ReadMatrix}. */
    static Map<String, Object> document(Input input) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", Documents.VERSION);
        if (input instanceof MatrixInput matrix) {
            matrix.cone().ifPresent(cone -> document.put("cone", cone));
            if (!matrix.labels().isEmpty()) {
                document.put("labels", matrix.labels());
            }
            document.put("matrix", matrix.content());
        } else if (input instanceof ProgramInput program) {
            addProgram(program, document);
        } else if (input instanceof ProblemInput problem) {
            document.put("problem", spellInfinities(problem.values()));
        }
        return document;
    }

    static void writeJson(Input input, Writer out) throws IOException {
        write(document(input), "\n", out);
        out.write('\n');
    }

    private static void addProgram(ProgramInput input, Map<String, Object> document) {
        CopositiveProgram core = input.core();
        if (!core.set().equals(Projection.wholeSpace())) {
            throw new InvalidInputException("the program's set was given as code, so it cannot be written");
        }
        document.put("c", core.cost());
        if (Arrays.stream(core.start()).anyMatch(x -> x != 0)) {
            document.put("start", core.start());
        }
        core.radius().ifPresent(radius -> document.put("radius", radius));
        input.set().ifPresent(set -> document.put("set", spellInfinities(set)));
        addLinear(core.linearConstraints(), document);
        List<Map<String, Object>> blocks =
                input.blocks().stream().map(DocumentWriter::block).toList();
        if (blocks.size() == 1) {
            document.putAll(blocks.get(0));
        } else {
            document.put("blocks", blocks);
        }
    }

    private static Map<String, Object> block(ProgramInput.NamedBlock named) {
        Map<String, Object> block = new LinkedHashMap<>();
        named.cone().ifPresent(cone -> block.put("cone", cone));
        block.put("A0", ReadMatrix.binary(named.block().constant()));
        block.put(
                "A",
                named.block().coefficients().stream().map(ReadMatrix::binary).toList());
        return block;
    }

    private static void addLinear(List<LinearConstraint> constraints, Map<String, Object> document) {
        List<LinearConstraint> equalities = new ArrayList<>();
        List<LinearConstraint> inequalities = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            if (constraint.lower() == constraint.upper()) {
                equalities.add(constraint);
                continue;
            }
            if (Double.isFinite(constraint.upper())) {
                inequalities.add(constraint);
            }
            if (Double.isFinite(constraint.lower())) {
                double[] negated =
                        Arrays.stream(constraint.coefficients()).map(a -> 0 - a).toArray();
                inequalities.add(LinearConstraint.atMost(negated, 0 - constraint.lower()));
            }
        }
        addRows("equalities", equalities, document);
        addRows("inequalities", inequalities, document);
    }

    private static void addRows(String key, List<LinearConstraint> rows, Map<String, Object> document) {
        if (!rows.isEmpty()) {
            Map<String, Object> system = new LinkedHashMap<>();
            system.put("A", rows.stream().map(LinearConstraint::coefficients).toList());
            system.put("b", rows.stream().mapToDouble(LinearConstraint::upper).toArray());
            document.put(key, system);
        }
    }

    /** JSON has no infinite number, but {@link Parameters} reads the text "inf" as one. */
    private static Object spellInfinities(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.forEach((name, member) -> copy.put(name, spellInfinities(member)));
            return copy;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(DocumentWriter::spellInfinities).toList();
        }
        return value instanceof Double number && !Double.isFinite(number) ? number.toString() : value;
    }

    private static void write(Object value, String newline, Writer out) throws IOException {
        String inner = newline + "  ";
        if (value instanceof ReadMatrix matrix) {
            writeMatrix(matrix, newline, out);
        } else if (value instanceof Map<?, ?> map) {
            String separator = "";
            out.write('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.write(separator + inner + Json.write(entry.getKey()) + ": ");
                write(entry.getValue(), inner, out);
                separator = ",";
            }
            out.write(newline + "}");
        } else if (value instanceof List<?> list
                && !list.isEmpty()
                && !(list.get(0) instanceof Number || list.get(0) instanceof String)) {
            for (int i = 0; i < list.size(); i++) {
                out.write((i == 0 ? "[" : ",") + inner);
                write(list.get(i), inner, out);
            }
            out.write(newline + "]");
        } else {
            Json.write(value, out);
        }
    }

    private static void writeMatrix(ReadMatrix matrix, String newline, Writer out) throws IOException {
        SymmetricMatrix rounded = matrix.rounded();
        if (rounded.isSparse() && rounded.order() > 10 && matrix.precision() != ReadMatrix.Precision.WRITTEN) {
            Json.write(sparseObject(rounded), out);
            return;
        }
        for (int i = 0; i < rounded.order(); i++) {
            out.write((i == 0 ? "[" : ",") + newline + "  [");
            for (int j = 0; j < rounded.order(); j++) {
                String entry = NumberText.of(matrix, i, j);
                out.write(j == 0 ? "" : ",");
                out.write(entry.contains("/") ? "\"" + entry + "\"" : entry);
            }
            out.write(']');
        }
        out.write(newline + "]");
    }

    private static Map<String, Object> sparseObject(SymmetricMatrix matrix) {
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        matrix.forEachNonzero((i, j, value) -> {
            rows.add(i + 1);
            columns.add(j + 1);
            values.add(value);
        });
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("order", matrix.order());
        object.put("base", 1);
        object.put("symmetric", true);
        object.put("rows", rows);
        object.put("columns", columns);
        object.put("values", values);
        return object;
    }
}
