package org.copos.io.internal.matlab;

/** Tells MATLAB files by their first bytes, without loading the library that reads them. */
public final class MatHeader {
    public static final String ADVICE = "; in MATLAB, load it and save it again with save('FILE.mat', '-v7')";

    private static final int VERSION_PLACE = 124;

    private MatHeader() {}

    /** Versions 6 and 7 have the header of version 5. */
    public static boolean isVersion5(String head) {
        return head.startsWith("\0\1IM", VERSION_PLACE) || head.startsWith("\1\0MI", VERSION_PLACE);
    }

    public static boolean isVersion73(String head) {
        return head.startsWith("MATLAB 7.3 MAT-file") || head.startsWith("\0\2IM", VERSION_PLACE);
    }
}
