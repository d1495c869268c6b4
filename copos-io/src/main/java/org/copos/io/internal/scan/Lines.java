package org.copos.io.internal.scan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.copos.api.InvalidInputException;

/** Walks over the lines of a text, which end in LF, CRLF or CR, and offers each as bytes without copying it. */
public final class Lines {
    private static final byte DOS_END_OF_FILE = 0x1a;

    private static final int USUAL_BUFFER = 1 << 17;

    private final InputStream in;
    private final boolean inPieces;
    private byte[] buffer = new byte[1 << 11];
    private int position;
    private int filled;
    private boolean afterReturn;
    private boolean endsLine = true;
    private long number;
    private long skipped;
    private boolean stillBlank;
    private boolean indented;

    private byte[] line = buffer;
    private int start;
    private int end;

    private Lines(InputStream in, boolean inPieces) {
        this.in = in;
        this.inPieces = inPieces;
    }

    public static Lines of(InputStream in) {
        return new Lines(in, false);
    }

    /** Offers a long line in pieces that end with a closing bracket, as a whole matrix may stand on one line. */
    public static Lines inPieces(InputStream in) {
        return new Lines(in, true);
    }

    /** Moves to the next line that is not blank and does not start with one of these characters. */
    public boolean next(String commentMarks) throws IOException {
        skipped = stillBlank ? skipped : 0;
        stillBlank = false;
        for (boolean fresh = endsLine, comment = false; advance(); fresh = endsLine) {
            skipped += end - start + 1;
            indented = start < end && isBlank(line[start]);
            while (start < end && isBlank(line[start])) {
                start++;
            }
            while (start < end && (isBlank(line[end - 1]) || line[end - 1] == DOS_END_OF_FILE)) {
                end--;
            }
            comment = fresh ? start < end && commentMarks.indexOf(line[start]) >= 0 : comment;
            if (!comment && start < end) {
                return true;
            }
            requireProgress();
        }
        return false;
    }

    /** Counts this line towards the limit on blank lines, as the caller found nothing in it. */
    public void countAsBlank() {
        stillBlank = true;
        requireProgress();
    }

    public static boolean isBlank(byte b) {
        return b == ' ' || b == '\t' || b == '\f';
    }

    /** Holds the line, trimmed and in UTF-8, from {@link #start} to {@link #end}. */
    public byte[] bytes() {
        return line;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Whether blanks were trimmed from the start of the line. */
    public boolean isIndented() {
        return indented;
    }

    /** False if the line goes on in the next piece. */
    public boolean endsLine() {
        return endsLine;
    }

    public long number() {
        return number;
    }

    public String text() {
        return text(start, end);
    }

    public String text(int from, int to) {
        return new String(line, from, to - from, StandardCharsets.UTF_8);
    }

    public InvalidInputException fault(String cause) {
        return new InvalidInputException("line " + number + ": " + cause);
    }

    private void requireProgress() {
        if (skipped > Limits.LINE_BYTES) {
            throw fault("blank lines and comments go on beyond the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
        }
    }

    private boolean advance() throws IOException {
        if (afterReturn && (position < filled || refill()) && buffer[position] == '\n') {
            position++;
        }
        afterReturn = false;
        if (position == filled && !refill()) {
            return false;
        }
        number += endsLine ? 1 : 0;
        endsLine = true;
        boolean ascii = true;
        int length = 0;
        while (true) {
            int stop = nextUnusual(buffer, position + length, filled);
            length = stop - position;
            if (stop == filled) {
                int piece = inPieces && length > USUAL_BUFFER / 2 ? pieceLength() : 0;
                if (piece > 0 || !refill()) {
                    endsLine = piece == 0;
                    return offer(piece > 0 ? piece : length, 0, ascii);
                }
            } else if (buffer[stop] == '\n' || buffer[stop] == '\r') {
                afterReturn = buffer[stop] == '\r';
                return offer(length, 1, ascii);
            } else {
                ascii &= buffer[stop] >= 0;
                length++;
            }
        }
    }

    /** One signed comparison finds both line ends and bytes beyond ASCII. */
    private static int nextUnusual(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] <= '\r' && bytes[i] != '\t') {
                return i;
            }
        }
        return to;
    }

    private int pieceLength() {
        int stop = filled;
        while (stop > position && buffer[stop - 1] != ']' && buffer[stop - 1] != '}' && buffer[stop - 1] != ';') {
            stop--;
        }
        return stop - position;
    }

    private boolean offer(int length, int terminator, boolean ascii) {
        if (ascii) {
            line = buffer;
            start = position;
            end = position + length;
        } else {
            line = Encodings.plain(Encodings.decode(buffer, position, position + length))
                    .getBytes(StandardCharsets.UTF_8);
            start = 0;
            end = line.length;
        }
        position += length + terminator;
        return true;
    }

    private boolean refill() throws IOException {
        if (filled == buffer.length) {
            int kept = filled - position;
            if (kept >= Limits.LINE_BYTES) {
                throw fault("the line is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
            }
            boolean grow =
                    buffer.length < USUAL_BUFFER || (kept > buffer.length / 2 && buffer.length < Limits.LINE_BYTES);
            byte[] target = grow ? new byte[2 * buffer.length] : buffer;
            System.arraycopy(buffer, position, target, 0, kept);
            buffer = target;
            position = 0;
            filled = kept;
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(count, 0);
        return count > 0;
    }
}
