package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ConeSection;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.Negation;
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
            addBeside(matrix.beside(), document);
            document.put("matrix", matrix.matrix());
        } else if (input instanceof ProgramContent program) {
            addProgram(program, document);
        } else if (input instanceof PluginContent problem) {
            document.put("problem", spellInfinities(problem.values()));
        }
        return document;
    }

    private static void addBeside(MatrixContent.Beside beside, Map<String, Object> document) {
        beside.cone().ifPresent(cone -> document.put("cone", cone));
        beside.on().ifPresent(on -> document.put("on", on(on)));
        putAny("labels", beside.labels(), document);
        putAny("c", beside.linearTerm(), document);
    }

    private static void addProgram(ProgramContent input, Map<String, Object> document) {
        CopositiveProgram core = input.core();
        if (!core.set().equals(Projection.wholeSpace())) {
            throw new InvalidInputException("the program's set was given as code, so it cannot be written");
        }
        ProgramContent.Statement statement = input.statement();
        if (statement.maximizes()) {
            document.put("sense", "maximize");
        }
        if (statement.constant() != 0) {
            document.put("constant", statement.constant());
        }
        putAny("names", statement.names(), document);
        if (statement.completelyPositive()) {
            ProgramContent.NamedBlock dual = input.blocks().get(0);
            document.put("form", "completely-positive");
            document.put("b", Negation.of(core.cost()));
            document.putAll(block(
                    new ProgramContent.NamedBlock(ProgramContent.flipped(dual.block(), statement), dual.cone()), "C"));
            return;
        }
        document.put("c", statement.negates() ? Negation.of(core.cost()) : core.cost());
        if (Arrays.stream(core.start()).anyMatch(x -> x != 0)) {
            document.put("start", core.start());
        }
        core.radius().ifPresent(radius -> document.put("radius", radius));
        input.set().ifPresent(set -> document.put("set", spellInfinities(set)));
        addLinear(core.linearConstraints(), document);
        List<Map<String, Object>> blocks =
                input.blocks().stream().map(named -> block(named, "A0")).toList();
        if (blocks.size() == 1) {
            document.putAll(blocks.get(0));
        } else {
            document.put("blocks", blocks);
        }
    }

    private static Map<String, Object> block(ProgramContent.NamedBlock named, String constantKey) {
        Block block = named.block();
        Map<String, Object> keys = new LinkedHashMap<>();
        named.cone().ifPresent(text -> keys.put("cone", text));
        if (named.completelyPositive()) {
            keys.put("kind", "completely-positive");
        }
        if (block.cone().isWholeSpace()) {
            keys.put("kind", "semidefinite");
        } else if (block.cone() instanceof PolyhedralCone on) {
            keys.put("on", on(on));
        } else if (block.cone() instanceof ConeSection section) {
            keys.put("on", on(section.rows()));
        }
        keys.put(constantKey, ReadMatrix.binary(block.constant()));
        List<SymmetricMatrix> all = block.coefficients();
        int[] own = block.variables();
        if (isWorthListing(own.length, all.size())) {
            Map<Integer, Object> listed = new LinkedHashMap<>();
            // A .npz file has no form for an empty object.
            for (int variable : own.length == 0 ? new int[] {0} : own) {
                listed.put(variable, ReadMatrix.binary(all.get(variable)));
            }
            keys.put("A", listed);
        } else {
            keys.put("A", all.stream().map(ReadMatrix::binary).toList());
        }
        return keys;
    }

    /** Small programs are written in full, which is easier to read. */
    private static boolean isWorthListing(long nonzeros, long places) {
        return places > 20 && 4 * nonzeros < places;
    }

    private static Map<String, Object> on(PolyhedralCone cone) {
        Map<String, Object> on = new LinkedHashMap<>();
        on.put("equalities", List.of(cone.equalities()));
        putAny("inequalities", List.of(cone.inequalities()), on);
        putAny(
                "complementary",
                Stream.of(cone.complementary())
                        .map(pair -> List.of(pair[0], pair[1]))
                        .toList(),
                on);
        return on;
    }

    private static void putAny(String key, List<?> list, Map<String, Object> object) {
        if (!list.isEmpty()) {
            object.put(key, list);
        }
    }

    /** The constraint sign · a·x ≤ bound, or = bound. */
    private record Row(LinearConstraint constraint, int sign, double bound) {
        double[] signed(double[] values) {
            return sign > 0 ? values : Negation.of(values);
        }
    }

    private static void addLinear(List<LinearConstraint> constraints, Map<String, Object> document) {
        List<Row> equalities = new ArrayList<>();
        List<Row> inequalities = new ArrayList<>();
        for (LinearConstraint constraint : constraints) {
            boolean equal = constraint.lower() == constraint.upper();
            if (Double.isFinite(constraint.upper())) {
                (equal ? equalities : inequalities).add(new Row(constraint, 1, constraint.upper()));
            }
            if (Double.isFinite(constraint.lower()) && !equal) {
                inequalities.add(new Row(constraint, -1, 0 - constraint.lower()));
            }
        }
        addRows("equalities", equalities, document);
        addRows("inequalities", inequalities, document);
    }

    private static void addRows(String key, List<Row> rows, Map<String, Object> document) {
        if (rows.isEmpty()) {
            return;
        }
        long nonzeros = rows.stream()
                .mapToLong(row -> row.constraint().variables().length)
                .sum();
        Map<String, Object> system = new LinkedHashMap<>();
        system.put(
                "A",
                isWorthListing(nonzeros / rows.size(), rows.get(0).constraint().dimension())
                        ? sparse(rows)
                        : rows.stream()
                                .map(row -> row.signed(row.constraint().coefficients()))
                                .toList());
        system.put("b", rows.stream().mapToDouble(Row::bound).toArray());
        document.put(key, system);
    }

    private static Map<String, Object> sparse(List<Row> rows) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("base", 0);
        object.put(
                "rows",
                IntStream.range(0, rows.size())
                        .flatMap(i -> IntStream.of(rows.get(i).constraint().variables())
                                .map(j -> i))
                        .asDoubleStream()
                        .toArray());
        object.put(
                "columns",
                rows.stream()
                        .flatMapToInt(row -> IntStream.of(row.constraint().variables()))
                        .asDoubleStream()
                        .toArray());
        object.put(
                "values",
                rows.stream()
                        .flatMapToDouble(
                                row -> Arrays.stream(row.signed(row.constraint().values())))
                        .toArray());
        return object;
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
