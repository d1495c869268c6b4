package org.copos.cli;

/** The exit codes, of which the highest wins when there are several files. */
final class ExitCode {
    static final int ANSWERED = 0;
    static final int NO_ANSWER = 1;
    static final int BAD_INPUT = 2;
    static final int FAULT = 3;

    private ExitCode() {}
}
