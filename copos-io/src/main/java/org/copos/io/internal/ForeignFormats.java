package org.copos.io.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;

/** Formats that people are likely to bring and copos does not read, each with the way out. */
final class ForeignFormats {
    static final String SPREADSHEET = "it is an .xls, .xlsb, .ods or locked spreadsheet; save it as .xlsx or CSV";

    private static final String OCTAVE_ADVICE = "; in Octave, save it again with save('-v7', 'FILE.mat', 'Q')";
    private static final String UNPACK = "; unpack it first, or use gzip";
    private static final String[][] BY_FIRST_BYTES = {
        {"\u0089HDF", "it is an HDF5 file; save the matrix as .npy, as text, or in MATLAB with save('FILE.mat', '-v7')"
        },
        {"Octave-1-", "it is in Octave's binary format" + OCTAVE_ADVICE},
        {"\u00d0\u00cf\u0011\u00e0", SPREADSHEET},
        {"\u0080\u0004", "it is a Python pickle, which copos never loads; use numpy.save"},
        {"\u0080\u0005", "it is a Python pickle, which copos never loads; use numpy.save"},
        {"PAR1", "it is a Parquet file; save the table as CSV"},
        {"ARROW1", "it is an Arrow file; save the table as CSV"},
        {"CDF\u0001", "it is a NetCDF file; save the matrix as .npy or as text"},
        {"CDF\u0002", "it is a NetCDF file; save the matrix as .npy or as text"},
        {"SQLite format", "it is an SQLite database; save the table as CSV"},
        {"HDF5-based Julia", "it is a JLD2 file; use writedlm"},
        {"\u0089PNG", "it is a picture"},
        {"\u00ff\u00d8\u00ff", "it is a picture"},
        {"7z\u00bc\u00af", "it is packed with 7-Zip" + UNPACK},
        {"Rar!\u001a", "it is packed with RAR" + UNPACK},
        {"RDX", "it is an R data file; use write.csv"},
        {"X\n\0", "it is an R data file; use write.csv"},
        {"BZh", "it is packed with bzip2" + UNPACK},
        {"\u00fd7zXZ", "it is packed with xz" + UNPACK},
        {"(\u00b5/\u00fd", "it is packed with zstd" + UNPACK},
        {"\u001f\u008b", "it is packed twice; unpack it first"},
        {"{\\rtf", "it is rich text; save it as plain text"},
        {"%PDF", "it is a PDF; copy the matrix into a text file"},
        {"version https://git-lfs", "it is a Git LFS pointer, not the file itself; run git lfs pull"},
    };

    private static final String PROGRAM =
            "; copos reads quadratic programs as MPS or LP, and conic ones as SDPA or JSON";
    private static final String GRAPH = "; copos reads graphs as DIMACS, as adjacency matrices and as lists of edges";
    private static final String QPLIB = "it is in the QPLIB format" + PROGRAM;
    private static final String CBF = "it is in the Conic Benchmark Format, CBF" + PROGRAM;
    private static final String GRAPH6 = "it is in the graph6 or sparse6 format" + GRAPH;
    private static final String GML = "it is a graph in GML or DOT" + GRAPH;
    private static final String HARWELL_BOEING = "it is in the Harwell-Boeing format; convert it to Matrix Market";

    /** Patterns for the start of a text, after its comments. */
    private static final String[][] BY_FIRST_WORDS = {
        {"\\S++[^\\n]*+\\n\\s*+[LDCQ][CBMIG][NBLDCQ][^\\n]*+\\n\\s*+m(in|ax)imize", QPLIB},
        {"VER\\s++\\d", CBF},
        {">>(graph6|sparse6|digraph6)<<|[:&]?[?-~]++\\s*+\\z", GRAPH6},
        {"(Creator [^\\n]*+\\s++)?(strict )?(di)?graph\\s*+(\\w++\\s*+)?[\\[{]", GML},
        {"\\*[Vv]ertices", "it is a graph in Pajek's format" + GRAPH},
        {"(<\\?xml[^>]*+>\\s*+)?<(graphml|gexf)", "it is a graph in GraphML or GEXF" + GRAPH},
        {"<\\?xml|<(?i:!doctype|html)", "it is XML or a web page; if it was downloaded, fetch the raw file"},
        {"g\\d++ \\d++ \\d++ \\d++\\s*+#", "it is an AMPL .nl file" + PROGRAM},
        {"(/\\*[^*]*+\\*/\\s*+)?m(in|ax): [^;]*+;", "it is in lp_solve's LP format, not in that of CPLEX" + PROGRAM},
    };

    private static final String[][] BY_EXTENSION = {
        {"qplib", QPLIB},
        {"cbf", CBF},
        {"g6 s6 d6", GRAPH6},
        {"gml dot gv", GML},
        {"rb hb rsa rua psa", HARWELL_BOEING},
        {"graph metis", "it seems to be a graph in the METIS format" + GRAPH},
        {"nl mod gms zpl osil", "it seems to be a model for AMPL, GAMS, ZIMPL or OSiL" + PROGRAM},
    };

    private ForeignFormats() {}

    /** Text that starts with a digit, a sign or a bracket is none of these, which spares most files the patterns. */
    static void refuseText(String head) {
        int start = 0;
        while (start < head.length() && (head.charAt(start) <= ' ' || "#!".indexOf(head.charAt(start)) >= 0)) {
            int end = head.charAt(start) <= ' ' ? start : head.indexOf('\n', start);
            start = end < 0 ? head.length() : end + 1;
        }
        if (start == head.length() || "0123456789+-.[{(%\",".indexOf(head.charAt(start)) >= 0) {
            return;
        }
        for (String[] format : BY_FIRST_WORDS) {
            if (Pattern.compile(format[0])
                            .matcher(head)
                            .region(start, head.length())
                            .lookingAt()
                    && (!format[1].equals(GRAPH6)
                            || isGraph6(head.substring(start).strip()))) {
                throw new InvalidInputException(format[1]);
            }
        }
    }

    /** Any word has the characters of graph6, but there the first one tells the length. */
    private static boolean isGraph6(String word) {
        int order = word.charAt(0) - '?';
        return order < 0 || word.charAt(0) == '~' || word.length() == 1 + (order * (order - 1) / 2 + 5) / 6;
    }

    /** A better reason why a file could not be read, if its name gives one. */
    static Optional<InvalidInputException> byExtension(String name) {
        String bare = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
        String extension = bare.contains(".") ? bare.substring(bare.lastIndexOf('.') + 1) : "";
        return Stream.of(BY_EXTENSION)
                .filter(format -> List.of(format[0].split(" ")).contains(extension))
                .findFirst()
                .map(format -> new InvalidInputException(format[1]));
    }

    static void refuse(String head) {
        if (head.startsWith("ustar", 257)) {
            throw new InvalidInputException("it is a tar archive; unpack it first");
        }
        for (String[] format : BY_FIRST_BYTES) {
            if (head.startsWith(format[0])) {
                throw new InvalidInputException(format[1]);
            }
        }
    }
}
