package org.copos.io.internal.excel;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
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
    private static final String USUAL_BOOK = "xl/workbook.xml";
    private static final String PACKAGE_LINKS = "_rels/.rels";

    /** The built-in formats of dates and times, with those of East Asia and Thailand. */
    private static final String DATE_FORMATS = "1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]";

    private final Zip zip;
    /** The part of each sheet, by the sheet's name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    /** The name of each member of the archive, by its {@link #key}. */
    private final Map<String, String> members = new HashMap<>();

    private boolean uncalculated;

    private Workbook(Zip zip) throws IOException {
        this.zip = zip;
        zip.names().forEach(name -> members.put(key(name), name));
        String book =
                members.containsKey(PACKAGE_LINKS) ? links("").getOrDefault("officeDocument", USUAL_BOOK) : USUAL_BOOK;
        if (!book.endsWith(".xml") || book.startsWith("word/") || book.startsWith("ppt/")) {
            throw new InvalidInputException(
                    "it is an Office file, but no .xlsx workbook; save the table as .xlsx or CSV");
        }
        Map<String, String> parts = links(book);
        scan(book, xml -> {
            uncalculated |= xml.opens("calcPr")
                    && (xml.attribute("fullCalcOnLoad").matches("1|true")
                            || xml.attribute("calcCompleted").matches("0|false")
                            || (xml.attribute("calcMode").equals("manual")
                                    && xml.attribute("calcOnSave").matches("0|false")));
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
        return zip.names().stream().map(Workbook::key).anyMatch(Set.of(USUAL_BOOK, PACKAGE_LINKS)::contains);
    }

    public static MatrixContent read(Zip zip, Reading reading) throws IOException {
        Workbook book = new Workbook(zip);
        String part = book.sheets.getOrDefault(book.choose(reading), "");
        return book.read(part, in -> TableReader.read(book.sheet(in, reading), "Excel .xlsx", reading));
    }

    /** The names of parts are the same in any case, and some writers part their folders as Windows does. */
    private static String key(String name) {
        Deque<String> path = new ArrayDeque<>();
        for (String step : name.toLowerCase(Locale.ROOT).replace("%20", " ").split("[/\\\\]", -1)) {
            if (step.equals("..")) {
                path.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                path.add(step);
            }
        }
        return String.join("/", path);
    }

    /** The parts that a part refers to: worksheets by their id, and the others by their type. */
    private Map<String, String> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, String> links = new HashMap<>();
        scan(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            if (xml.opens("Relationship")) {
                String target = xml.attribute("Target").replace('\\', '/');
                String type = xml.attribute("Type");
                links.put(
                        type.endsWith("/worksheet") ? xml.attribute("Id") : type.substring(type.lastIndexOf('/') + 1),
                        key(target.startsWith("/") ? target : folder + target));
            }
        });
        return links;
    }

    private <T> T read(String part, Zip.Reader<T> reader) throws IOException {
        return zip.read(members.getOrDefault(part, part), reader);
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
            if (names.size() == 1
                    || read(sheet.getValue(), in -> sheet(in, reading).hasNumber())) {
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

    private Sheet sheet(InputStream in, Reading reading) throws IOException {
        return new Sheet(new Xml(in), strings, dateStyles, uncalculated, reading);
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
        Map<String, Boolean> definedAsDate = new HashMap<>();
        int[] style = {-1};
        scan(part, xml -> {
            if (xml.opens("numFmt")) {
                String bare = xml.attribute("formatCode").replaceAll("\"[^\"]*+\"|\\[[^\\[\\]]*+]|[\\\\_*].", "");
                definedAsDate.put(xml.attribute("numFmtId"), bare.matches("(?is).*[dmyhs].*"));
            } else if (xml.opens("cellXfs") || xml.closes("cellXfs")) {
                style[0] = xml.opens("cellXfs") ? 0 : -1;
            } else if (xml.opens("xf") && style[0] >= 0) {
                String id = xml.attribute("numFmtId");
                dateStyles.set(style[0]++, definedAsDate.getOrDefault(id, id.matches(DATE_FORMATS)));
            }
        });
    }

    private interface TagVisitor {
        void visit(Xml xml) throws IOException;
    }

    private void scan(String part, TagVisitor visitor) throws IOException {
        read(part, in -> {
            Xml xml = new Xml(in);
            while (xml.next()) {
                visitor.visit(xml);
            }
            return xml;
        });
    }
}
