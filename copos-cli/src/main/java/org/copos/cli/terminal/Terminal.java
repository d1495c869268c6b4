package org.copos.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.copos.frontend.text.Text;
import org.copos.io.Json;

/** The standard streams. Answers go to standard output; progress, warnings and errors go to standard error. */
public final class Terminal {
    private static final String CLEAR_LINE = "\r\u001b[K";

    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean live;
    private final boolean colour;
    private boolean statusShown;
    private volatile Optional<String> activity = Optional.empty();

    /** {@code live} says that standard error is a terminal, on which a line can be redrawn. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean live, boolean colour) {
        this.in = in;
        this.out = new PrintStream(new BufferedOutputStream(out), false, StandardCharsets.UTF_8);
        this.err = new PrintStream(new BufferedOutputStream(err), false, StandardCharsets.UTF_8);
        this.live = live;
        this.colour = colour;
    }

    public InputStream in() {
        return in;
    }

    public PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    public boolean isLive() {
        return live;
    }

    /** Says what goes on while a search has nothing to report, as during a round on a cluster. */
    public void setActivity(Optional<String> words) {
        activity = words;
    }

    Optional<String> activity() {
        return activity;
    }

    /** Writes a line for people to standard output. */
    public void print(String line) {
        out.println(Text.printable(line));
        out.flush();
    }

    /** Writes a line for programs to standard output. */
    public void printJson(Object fields) {
        out.println(Json.write(fields));
        out.flush();
    }

    /** Writes a line to standard error, above the status line. */
    public synchronized void inform(String line) {
        clearStatus();
        err.println(Text.printable(line));
        err.flush();
    }

    public void warn(String message) {
        complain("warning", "33", message);
    }

    public void error(String message) {
        complain("error", "31", message);
    }

    /** Draws the line that the next one replaces. Wrapping is off meanwhile, so a narrow window cannot scroll. */
    synchronized void showStatus(String line) {
        err.print(CLEAR_LINE + "\u001b[?7l" + paint("36", Text.printable(line)) + "\u001b[?7h");
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            err.print(CLEAR_LINE);
            err.flush();
            statusShown = false;
        }
    }

    private synchronized void complain(String kind, String colourCode, String message) {
        clearStatus();
        err.println("copos: " + paint(colourCode, kind + ":") + " " + Text.printable(message));
        err.flush();
    }

    private String paint(String code, String text) {
        return colour ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }
}
