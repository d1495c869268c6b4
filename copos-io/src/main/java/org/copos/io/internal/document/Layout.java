package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.PluginContent;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.ReadMatrix;

/** Lays an input out as the named values of a problem file. */
public final class Layout {
    private Layout() {}

    /** A tree of maps and lists in which each matrix is a {@link ReadMatrix}. */
    public static Map<String, Object> document(Content input) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", Documents.VERSION);
        if (input instanceof MatrixContent matrix) {
            matrix.cone().ifPresent(cone -> document.put("cone", cone));
            if (!matrix.labels().isEmpty()) {
                document.put("labels", matrix.labels());
            }
            document.put("matrix", matrix.matrix());
        } else if (input instanceof ProgramContent program) {
            addProgram(program, document);
        } else if (input instanceof PluginContent problem) {
            document.put("problem", spellInfinities(problem.values()));
        }
        return document;
    }

    private static void addProgram(ProgramContent input, Map<String, Object> document) {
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
                input.blocks().stream().map(Layout::block).toList();
        if (blocks.size() == 1) {
            document.putAll(blocks.get(0));
        } else {
            document.put("blocks", blocks);
        }
    }

    private static Map<String, Object> block(ProgramContent.NamedBlock named) {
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
            return list.stream().map(Layout::spellInfinities).toList();
        }
        return value instanceof Double number && !Double.isFinite(number) ? number.toString() : value;
    }
}
