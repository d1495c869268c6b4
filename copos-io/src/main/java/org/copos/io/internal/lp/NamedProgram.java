package org.copos.io.internal.lp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.scan.Limits;

/** Collects a quadratic program whose variables and rows have names. */
final class NamedProgram {
    /** Solvers write an infinite bound as a number of at least this size. */
    private static final double INFINITY = 1e20;

    /** About what one coefficient takes while the program is collected. */
    private static final double ENTRY_BYTES = 250;

    /** One variable, with the defaults that both formats have. */
    static final class Variable {
        final String name;
        final int index;
        double cost;
        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean integer;
        boolean binary;

        private Variable(String name, int index) {
            this.name = name;
            this.index = index;
        }
    }

    private record Row(double lower, Map<Integer, Double> terms, double upper) {}

    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<List<Integer>, Double> products = new HashMap<>();
    private long entries;
    boolean maximizes;
    double constant;

    static double bound(double value) {
        return Math.abs(value) < INFINITY ? value : Math.copySign(Double.POSITIVE_INFINITY, value);
    }

    static boolean isInfinity(String word) {
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    /** What is said of a part of a model that the method does not cover. */
    static String uncovered(String what) {
        return "copos does not solve programs with " + what + "; "
                + (what.startsWith("quadratic") || what.startsWith("conic")
                        ? "a global solver for quadratically constrained programs, such as SCIP, takes them"
                        : "try a mixed-integer solver, such as SCIP");
    }

    boolean has(String name) {
        return variables.containsKey(name);
    }

    /** The variable of this name, which is made if it is new. */
    Variable variable(String name) {
        count();
        if (!has(name)) {
            Limits.order(variables.size() + 1L);
        }
        return variables.computeIfAbsent(name, key -> new Variable(key, variables.size()));
    }

    Collection<Variable> variables() {
        return variables.values();
    }

    /** Adds weight · x y to the objective. */
    void addProduct(double weight, Variable x, Variable y) {
        products.merge(List.of(Math.min(x.index, y.index), Math.max(x.index, y.index)), weight, Double::sum);
    }

    void addRow(double lower, Map<Integer, Double> terms, double upper) {
        rows.add(new Row(bound(lower), terms, bound(upper)));
    }

    /** Counts an entry or a row towards the limit on memory. */
    void count() {
        if (++entries % 65_536 == 0) {
            Limits.requireHeap(ENTRY_BYTES * (double) entries, "a program of over " + entries + " entries");
        }
    }

    QuadraticProgram build() {
        if (variables.isEmpty()) {
            throw new InvalidInputException("the program has no variable");
        }
        SymmetricMatrix.SparseBuilder form = SymmetricMatrix.sparse(variables.size());
        products.forEach((pair, weight) ->
                form.add(pair.get(0), pair.get(1), pair.get(0).equals(pair.get(1)) ? weight : weight / 2));
        QuadraticProgram.Builder program =
                maximizes ? QuadraticProgram.maximize(form.build()) : QuadraticProgram.minimize(form.build());
        for (Variable variable : variables()) {
            if (variable.integer && !variable.binary && (variable.lower <= -1 || variable.upper >= 2)) {
                program.integer(variable.index);
            } else if (variable.integer || variable.binary) {
                program.binary(variable.index);
            }
        }
        for (Row row : rows) {
            if (row.lower() > Double.NEGATIVE_INFINITY || row.upper() < Double.POSITIVE_INFINITY) {
                program.subjectTo(LinearConstraint.between(row.lower(), variables.size(), row.terms(), row.upper()));
            }
        }
        return program.linear(each(variable -> variable.cost))
                .constant(constant)
                .lower(each(variable -> variable.lower))
                .upper(each(variable -> variable.upper))
                .names(List.copyOf(variables.keySet()))
                .build();
    }

    private double[] each(ToDoubleFunction<Variable> property) {
        return variables().stream().mapToDouble(property).toArray();
    }
}
