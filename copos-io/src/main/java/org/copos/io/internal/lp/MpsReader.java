package org.copos.io.internal.lp;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.content.QuadraticContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Words;
import org.jspecify.annotations.Nullable;

/** Reads MPS, free or in fixed columns, with names that have no spaces. The objective is cᵀx + ½ xᵀHx. */
public final class MpsReader {
    private static final List<String> SECTIONS =
            List.of("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "ENDATA");
    private static final Map<String, String> UNCOVERED = Map.of(
            "QCMATRIX",
            "quadratic constraints",
            "CSECTION",
            "conic constraints",
            "SOS",
            "special ordered sets",
            "SETS",
            "special ordered sets",
            "INDICATORS",
            "indicator constraints",
            "GENCONS",
            "general constraints",
            "PWLOBJ",
            "a piecewise linear objective",
            "LAZYCONS",
            "lazy constraints",
            "USERCUTS",
            "user cuts");

    private static final class Row {
        final char type;
        final Map<Integer, Double> terms = new HashMap<>();
        /** Its right-hand side and its range, under the names of their sections. */
        final Map<String, Double> sides = new HashMap<>();

        Row(char type) {
            this.type = type;
        }
    }

    private final Lines lines;
    private final Words words;
    private final Reading reading;
    private final NumberScanner scanner = new NumberScanner();
    private final NamedProgram program = new NamedProgram();
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, String> setOfSection = new HashMap<>();
    private final Map<List<NamedProgram.Variable>, Double> hessian = new LinkedHashMap<>();
    private final BitSet bounded = new BitSet();
    private final BitSet boundedBelow = new BitSet();
    private String section = "";
    private String objective = "";
    private boolean statesSense;
    /** PuLP gives the sense only in a comment. */
    private boolean commentMaximizes;

    private boolean inIntegers;
    private boolean bothTriangles;

    private MpsReader(InputStream in, Reading reading) {
        lines = Lines.of(in);
        words = new Words(lines, "");
        this.reading = reading;
    }

    /** Whether these first lines, without comments, are those of an MPS file. */
    public static boolean starts(List<String> lines) {
        String first = lines.isEmpty() ? "" : lines.get(0);
        return (first.startsWith("NAME") || first.startsWith("OBJ") || first.equals("ROWS")) && lines.contains("ROWS");
    }

    public static QuadraticContent read(InputStream in, Reading reading) throws IOException {
        MpsReader reader = new MpsReader(in, reading);
        while (reader.words.nextLine("")) {
            List<String> fields = reader.fields();
            // Only a star in the first column starts a comment: Xpress calls its right-hand side *RHS*.
            if (fields.get(0).equals("*") || (fields.get(0).startsWith("*") && !reader.lines.isIndented())) {
                reader.lines.countAsBlank();
                reader.readComment(String.join("", fields));
            } else {
                reader.readLine(fields);
            }
        }
        QuadraticProgram program = reader.finish();
        return new QuadraticContent(reading.origin("MPS"), program);
    }

    /** The words of this line, up to a comment after a dollar sign. */
    private List<String> fields() {
        List<String> fields = new ArrayList<>();
        while (words.hasNext() && fields.size() < 8) {
            String word = words.word("");
            if (fields.size() >= 2 && word.startsWith("$") && !rows.containsKey(word) && !program.has(word)) {
                break;
            }
            fields.add(word);
        }
        return fields;
    }

    private void readComment(String comment) {
        commentMaximizes |= comment.equalsIgnoreCase("*SENSE:Maximize");
        if (comment.equals("*Format:FreeMPS") || comment.equals("*Format:FixedMPS")) {
            reading.warn(
                    "MPS: GLPK writes no sense, so without OBJSENSE the objective is minimised; its LP files have one");
        }
    }

    private void readLine(List<String> fields) {
        String first = fields.get(0);
        if (section.equals("ENDATA")) {
            throw words.fault("more follows ENDATA");
        } else if (UNCOVERED.containsKey(first) && (fields.size() <= 2 || first.equals("CSECTION"))) {
            throw words.fault(
                    "the section " + first + " cannot be read: " + NamedProgram.uncovered(UNCOVERED.get(first)));
        } else if (first.equals("QSECTION") && fields.size() <= 2) {
            if (fields.size() == 2 && !fields.get(1).equals(objective)) {
                throw words.fault(NamedProgram.uncovered("quadratic constraints"));
            }
            section = "QUADOBJ";
        } else if (fields.size() == 1 && SECTIONS.contains(first)) {
            section = first;
            bothTriangles |= first.equals("QMATRIX");
        } else if ((first.equals("OBJSENSE") || first.equals("OBJNAME")) && fields.size() <= 2) {
            section = first;
            if (fields.size() == 2) {
                readData(fields.subList(1, 2));
            }
        } else if (!(first.equals("NAME") && rows.isEmpty())) {
            readData(fields);
        }
    }

    private void readData(List<String> fields) {
        switch (section) {
            case "OBJSENSE" -> {
                String sense = exactly(1, fields).get(0).toUpperCase(Locale.ROOT);
                if (!sense.matches("(MIN|MAX)(IMI[SZ]E)?")) {
                    throw words.fault("the sense must be MIN or MAX, not " + Messages.quote(sense));
                }
                program.maximizes = sense.startsWith("MAX");
                statesSense = true;
            }
            case "OBJNAME" -> objective = exactly(1, fields).get(0);
            case "ROWS" -> readRow(exactly(2, fields));
            case "COLUMNS" -> readColumn(fields);
            case "RHS", "RANGES" -> readSides(fields);
            case "BOUNDS" -> readBound(fields);
            case "QUADOBJ", "QMATRIX" -> {
                List<NamedProgram.Variable> pair =
                        List.of(variable(exactly(3, fields).get(0)), variable(fields.get(1)));
                once(hessian.put(pair, number(fields.get(2))));
            }
            default -> throw words.fault(Messages.quote(fields.get(0)) + " starts no section of MPS");
        }
    }

    private void readRow(List<String> fields) {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        if (type.length() != 1 || !"NELG".contains(type)) {
            throw words.fault("the type of a row is N, E, L or G, not " + Messages.quote(type));
        }
        program.count();
        once(rows.put(fields.get(1), new Row(type.charAt(0))));
        objective = objective.isEmpty() && type.equals("N") ? fields.get(1) : objective;
    }

    private void readColumn(List<String> fields) {
        if (fields.size() == 3 && fields.get(1).replace("'", "").equals("MARKER") && !rows.containsKey(fields.get(1))) {
            String marker = fields.get(2).replace("'", "");
            if (!marker.equals("INTORG") && !marker.equals("INTEND")) {
                throw words.fault(NamedProgram.uncovered("the marker " + Messages.quote(marker)));
            }
            inIntegers = marker.equals("INTORG");
            return;
        }
        NamedProgram.Variable variable =
                program.variable(exactly(fields.size() > 3 ? 5 : 3, fields).get(0));
        variable.integer |= inIntegers;
        for (int k = 1; k < fields.size(); k += 2) {
            once(row(fields.get(k)).terms.put(variable.index, number(fields.get(k + 1))));
        }
    }

    /** The name of the set may be left out. */
    private void readSides(List<String> fields) {
        int first = exactly(Math.max(2, Math.min(5, fields.size())), fields).size() % 2;
        requireOneSet(first == 0 ? "" : fields.get(0));
        for (int k = first; k < fields.size(); k += 2) {
            once(row(fields.get(k)).sides.put(section, number(fields.get(k + 1))));
        }
    }

    private void readBound(List<String> fields) {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        boolean valued = !List.of("FR", "MI", "PL", "BV").contains(type);
        int size = exactly(Math.max(valued ? 3 : 2, Math.min(4, fields.size())), fields)
                .size();
        // Three words are a set and a column, or a column and a value, which some writers give for any type.
        boolean named = size == 4 || (size == 3 && !valued && (program.has(fields.get(2)) || !isNumber(fields.get(2))));
        NamedProgram.Variable variable = variable(fields.get(named ? 2 : 1));
        requireOneSet(named ? fields.get(1) : "");
        double value = valued ? NamedProgram.bound(number(fields.get(size - 1))) : 0;
        bounded.set(variable.index);
        variable.integer |= type.equals("LI") || type.equals("UI");
        switch (type) {
            case "UP", "UI" -> variable.upper = value;
            case "PL" -> variable.upper = Double.POSITIVE_INFINITY;
            case "LO", "LI" -> setBounds(variable, value, variable.upper);
            case "MI" -> setBounds(variable, Double.NEGATIVE_INFINITY, variable.upper);
            case "FX" -> setBounds(variable, value, value);
            case "FR" -> setBounds(variable, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case "BV" -> variable.binary = true;
            case "SC", "SI" -> throw words.fault(NamedProgram.uncovered("semi-continuous variables"));
            default -> throw words.fault(Messages.quote(type) + " is no type of bound");
        }
    }

    private void setBounds(NamedProgram.Variable variable, double lower, double upper) {
        variable.lower = lower;
        variable.upper = upper;
        boundedBelow.set(variable.index);
    }

    private QuadraticProgram finish() {
        if (!section.equals("ENDATA")) {
            throw new InvalidInputException("it ends before ENDATA; the file is incomplete");
        }
        if (!objective.isEmpty() && (!rows.containsKey(objective) || row(objective).type != 'N')) {
            throw new InvalidInputException("the objective " + Messages.quote(objective) + " is no row of type N");
        }
        if (commentMaximizes && !statesSense) {
            reading.warn(
                    "MPS: the objective is maximised, as the comment *SENSE:Maximize says; most solvers ignore it");
            program.maximizes = true;
        }
        Map<Integer, Double> cost = objective.isEmpty() ? Map.of() : row(objective).terms;
        rows.forEach(this::addRow);
        for (NamedProgram.Variable variable : program.variables()) {
            variable.cost = cost.getOrDefault(variable.index, 0.0);
            if (variable.integer && !bounded.get(variable.index)) {
                reading.warn("MPS: an integer variable without bounds is read as binary");
                variable.binary = true;
            }
            if (variable.upper < 0 && !boundedBelow.get(variable.index)) {
                reading.warn("MPS: a variable with only a negative upper bound is read as having no lower bound");
                variable.lower = Double.NEGATIVE_INFINITY;
            }
        }
        hessian.forEach((pair, value) -> addProduct(pair.get(0), pair.get(1), value));
        return program.build();
    }

    private void addRow(String name, Row row) {
        double side = row.sides.getOrDefault("RHS", 0.0);
        double range = row.sides.getOrDefault("RANGES", row.type == 'E' ? 0 : Double.POSITIVE_INFINITY);
        if (name.equals(objective)) {
            program.constant = 0 - side;
        } else if (row.type == 'N') {
            reading.warn("MPS: the free row " + Messages.quote(name) + " is ignored; the objective is "
                    + Messages.quote(objective));
        } else if (row.type == 'L' || (row.type == 'E' && range < 0)) {
            program.addRow(
                    Double.isInfinite(range) ? Double.NEGATIVE_INFINITY : side - Math.abs(range), row.terms, side);
        } else {
            program.addRow(
                    side, row.terms, Double.isInfinite(range) ? Double.POSITIVE_INFINITY : side + Math.abs(range));
        }
    }

    private void addProduct(NamedProgram.Variable x, NamedProgram.Variable y, double value) {
        boolean diagonal = x.index == y.index;
        if (!diagonal && value != 0 && hessian.containsKey(List.of(y, x)) != bothTriangles) {
            throw new InvalidInputException(
                    "QMATRIX lists both triangles, and QUADOBJ only one, but the product of " + Messages.quote(x.name)
                            + " and " + Messages.quote(y.name) + " is listed " + (bothTriangles ? "once" : "twice"));
        }
        program.addProduct(diagonal || bothTriangles ? value / 2 : value, x, y);
    }

    private void requireOneSet(String name) {
        if (!setOfSection.computeIfAbsent(section, key -> name).equals(name)) {
            throw words.fault("a second set of " + section + " starts here; keep only the one that is meant");
        }
    }

    private List<String> exactly(int count, List<String> fields) {
        if (fields.size() != count) {
            throw words.fault(
                    fields.size() == 1
                            ? Messages.quote(fields.get(0)) + " is no section that copos reads"
                            : "a line of " + section + " cannot have " + fields.size()
                                    + " words; names may have no spaces");
        }
        return fields;
    }

    private void once(@Nullable Object earlier) {
        if (earlier != null) {
            throw words.fault("this is listed twice");
        }
    }

    private Row row(String name) {
        Row row = rows.get(name);
        if (row == null) {
            throw words.fault(Messages.quote(name) + " is not among the ROWS");
        }
        return row;
    }

    private NamedProgram.Variable variable(String name) {
        if (!program.has(name)) {
            throw words.fault(Messages.quote(name) + " is not among the COLUMNS");
        }
        return program.variable(name);
    }

    private boolean isNumber(String word) {
        return scanner.parse(word) || NumberScanner.isNonFinite(word);
    }

    private double number(String word) {
        if (NamedProgram.isInfinity(word.startsWith("-") || word.startsWith("+") ? word.substring(1) : word)) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (!scanner.parse(word)) {
            throw words.fault(NumberScanner.whyNot(word));
        }
        return scanner.value();
    }
}
