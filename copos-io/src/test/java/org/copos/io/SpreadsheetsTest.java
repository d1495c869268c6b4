package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.fixture;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.copos.io.internal.scan.Zip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as libraries write them, and the cells of a spreadsheet that are no numbers. */
class SpreadsheetsTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final String FORMULAS = "xlsxwriter-formula.xlsx";

    private static byte[] edited(String name, UnaryOperator<String> edit) throws IOException {
        Zip book = new Zip(new ByteArrayInputStream(fixture("faults/" + name)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String part : book.names()) {
                zip.putNextEntry(new ZipEntry(part));
                String xml = new String(book.read(part, InputStream::readAllBytes), StandardCharsets.ISO_8859_1);
                zip.write(Samples.latin(edit.apply(xml)));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"workbook-at-root.xlsx", "backslash-parts.xlsx", "part-name-case.xlsx"})
    void partsAreFoundThroughTheirLinks(String name) {
        assertEquals("2 -3; -3 4", entries(read(fixture("faults/" + name), DEFAULTS)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fullCalcOnLoad='true'", "calcMode='manual' calcOnSave='0'", "calcCompleted='0'"})
    void aZeroInPlaceOfAResultIsRefused(String mark) throws IOException {
        byte[] book = edited(FORMULAS, xml -> xml.replace("fullCalcOnLoad=\"1\"", mark));
        assertRefused("recalculate", () -> read(book, DEFAULTS));
    }

    @Test
    void aStoredResultCounts() throws IOException {
        Input given = read(edited(FORMULAS, xml -> xml.replace("<v>0</v>", "<v>-1.5</v>")), DEFAULTS);
        assertEquals("1 -3/2; -3/2 1", entries(given));
        assertTrue(given.warnings().get(0).contains("not calculated"));
        assertEquals("1 0; 0 1", entries(read(edited(FORMULAS, xml -> xml.replace("fullCalcOnLoad", "x")), DEFAULTS)));
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 22, 27, 36, 45, 50, 58, 71, 81})
    void builtInDatesAreRefused(int format) throws IOException {
        byte[] book =
                edited("date-format-56.xlsx", xml -> xml.replace("numFmtId=\"56\"", "numFmtId=\"" + format + "\""));
        assertRefused("the date or time", () -> read(book, DEFAULTS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"#DIV/0!", "#WERT!", "#SPILL!", "#NV", "Err:502", "(1.5)", "5%", "$3", "TRUE"})
    void aSpoiltRowAndColumnAreNoLabels(String cell) {
        assertRefused(cell, "x;x;x\nx;1;0\nx;0;1\n".replace("x", cell));
        assertRefused(cell, "2;x;x\nx;1;0\nx;0;1\n".replace("x", cell));
        assertRefused(cell, "1;0;x\n0;1;x\nx;x;x\n".replace("x", cell));
    }

    @ParameterizedTest
    @CsvSource({"'2,x,y', start with '2'", "'-,x,x', repeats"})
    void doubtfulLabelsGetAWarning(String header, String warning) {
        String text = header + "\nx,1,0\n" + header.charAt(4) + ",0,1\n";
        assertTrue(read(text).warnings().get(0).contains(warning));
    }

    @Test
    void amountsAreLabelsUnderAnEmptyCorner() {
        assertEquals("1 0; 0 1", entries(read(",5%,10%\n5%,1,0\n10%,0,1\n")));
    }
}
