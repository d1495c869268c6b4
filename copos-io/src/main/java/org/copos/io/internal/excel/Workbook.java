package org.copos.io.internal.excel;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Zip;
import org.copos.io.internal.table.TableReader;

/** Reads one sheet of an .xlsx file, by the rules for a table in text. */
public final class Workbook {
    private static final String FOLDER = "xl/";
    private static final String BOOK = FOLDER + "workbook.xml";

    private final Zip zip;
    /** The part of each sheet, by the sheet's name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();

    private Workbook(Zip zip) throws IOException {
        this.zip = zip;
        Map<String, String> parts = new HashMap<>();
        scan(FOLDER + "_rels/workbook.xml.rels", xml -> {
            if (xml.opens("Relationship")) {
                String target = xml.attribute("Target");
                String part = target.startsWith("/") ? target.substring(1) : FOLDER + target;
                String type = xml.attribute("Type");
                parts.put(
                        type.endsWith("/worksheet") ? xml.attribute("Id") : type.substring(type.lastIndexOf('/') + 1),
                        part);
            }
        });
        scan(BOOK, xml -> {
            String part = xml.opens("sheet") ? parts.get(xml.attribute("id")) : null;
            if (part != null && !sheets.containsValue(part)) {
                sheets.put(xml.attribute("name"), part);
            }
        });
        if (parts.containsKey("sharedStrings")) {
            readStrings(parts.get("sharedStrings"));
        }
        if (parts.containsKey("styles")) {
            readStyles(parts.get("styles"));
        }
    }

    public static boolean isIn(Zip zip) {
        return zip.names().contains(BOOK);
    }

    public static MatrixContent read(Zip zip, Reading reading) throws IOException {
        Workbook book = new Workbook(zip);
        String part = book.sheets.getOrDefault(book.choose(reading), "");
        return zip.read(part, in -> TableReader.read(book.sheet(in), "Excel .xlsx", reading));
    }

    /** The sheet that was asked for, or the only one with numbers. */
    private String choose(Reading reading) throws IOException {
        Optional<String> asked = reading.options().variable();
        List<String> names = List.copyOf(sheets.keySet());
        if (asked.isPresent()) {
            if (!names.contains(asked.get())) {
                throw new InvalidInputException(
                        "it has no sheet " + Messages.quote(asked.get()) + "; it has " + Messages.list(names));
            }
            return asked.get();
        }
        List<String> filled = new ArrayList<>();
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            if (names.size() == 1 || zip.read(sheet.getValue(), in -> sheet(in).hasNumber())) {
                filled.add(sheet.getKey());
            }
        }
        if (filled.size() != 1) {
            throw filled.isEmpty()
                    ? new InvalidInputException("it holds no numbers")
                    : new OpenChoice(
                            "it has several sheets with numbers, " + Messages.list(filled), OpenChoice.Kind.VARIABLE);
        }
        if (names.size() > 1) {
            reading.note(
                    "the matrix is on the sheet " + Messages.quote(filled.get(0)) + "; the others hold no numbers");
        }
        return filled.get(0);
    }

    private Sheet sheet(InputStream in) throws IOException {
        return new Sheet(new Xml(in), strings, dateStyles);
    }

    private void readStrings(String part) throws IOException {
        long[] bytes = {0};
        scan(part, xml -> {
            if (xml.opens("si")) {
                strings.add(Sheet.richText(xml, "si"));
                bytes[0] += 60 + 2L * strings.get(strings.size() - 1).length();
                Limits.requireHeap((double) bytes[0], "the text in it");
            }
        });
    }

    /** A date is stored as a number, and only its format gives it away. Excel makes one of an entry such as 1/2. */
    private void readStyles(String part) throws IOException {
        Set<String> dates =
                new HashSet<>(List.of("14", "15", "16", "17", "18", "19", "20", "21", "22", "45", "46", "47"));
        int[] style = {-1};
        scan(part, xml -> {
            if (xml.opens("numFmt")) {
                String bare = xml.attribute("formatCode").replaceAll("\"[^\"]*+\"|\\[[^\\[\\]]*+]|[\\\\_*].", "");
                if (bare.toLowerCase(Locale.ROOT).chars().anyMatch(c -> "dmyh".indexOf(c) >= 0)) {
                    dates.add(xml.attribute("numFmtId"));
                }
            } else if (xml.opens("cellXfs") || xml.closes("cellXfs")) {
                style[0] = xml.opens("cellXfs") ? 0 : -1;
            } else if (xml.opens("xf") && style[0] >= 0) {
                dateStyles.set(style[0]++, dates.contains(xml.attribute("numFmtId")));
            }
        });
    }

    private interface TagVisitor {
        void visit(Xml xml) throws IOException;
    }

    private void scan(String part, TagVisitor visitor) throws IOException {
        zip.read(part, in -> {
            Xml xml = new Xml(in);
            while (xml.next()) {
                visitor.visit(xml);
            }
            return xml;
        });
    }
}
