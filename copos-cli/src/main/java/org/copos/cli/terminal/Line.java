package org.copos.cli.terminal;

import org.copos.frontend.text.Text;

/** A labelled line under a headline. One without a label is a row of a matrix, aligned with spaces. */
public record Line(String label, String text) {
    private static final int LABEL_WIDTH = 15;

    /** As the terminal shows it. */
    @Override
    public String toString() {
        return "  " + Text.padRight(label, LABEL_WIDTH) + text;
    }
}
