package org.copos.io.internal;

import org.copos.api.InvalidInputException;
import org.copos.io.internal.matlab.MatHeader;

/** Formats that people are likely to bring and copos does not read, each with the way out. */
final class ForeignFormats {
    static final String SPREADSHEET = "it is a spreadsheet; save the sheet as CSV";

    private static final String OCTAVE_ADVICE = "; in Octave, save it again with save('-v7', 'FILE.mat', 'Q')";
    private static final String UNPACK = "; unpack it first, or use gzip";
    private static final String[][] BY_FIRST_BYTES = {
        {"\u0089HDF", "it is an HDF5 file; save the matrix as .npy, as text, or in MATLAB with save('FILE.mat', '-v7')"
        },
        {"# Created by Octave", "it is in Octave's text format" + OCTAVE_ADVICE},
        {"Octave-1-", "it is in Octave's binary format" + OCTAVE_ADVICE},
        {"\u00d0\u00cf\u0011\u00e0", SPREADSHEET},
        {"\u0080\u0004", "it is a Python pickle, which copos never loads; use numpy.save"},
        {"\u0080\u0005", "it is a Python pickle, which copos never loads; use numpy.save"},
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

    private ForeignFormats() {}

    static void refuse(String head) {
        if (MatHeader.isVersion73(head)) {
            throw new InvalidInputException("it is a MATLAB v7.3 file" + MatHeader.ADVICE);
        }
        for (String[] format : BY_FIRST_BYTES) {
            if (head.startsWith(format[0])) {
                throw new InvalidInputException(format[1]);
            }
        }
    }
}
