package org.copos.cli.terminal;

import org.copos.frontend.Answer;
import org.copos.frontend.Confirmation;

/** The exit codes, of which the highest wins when there are several files. */
public final class ExitCode {
    public static final int ANSWERED = 0;
    public static final int NO_ANSWER = 1;
    public static final int BAD_INPUT = 2;
    public static final int FAULT = 3;

    private ExitCode() {}

    public static int of(Answer answer) {
        return answer.isAnswered() ? ANSWERED : NO_ANSWER;
    }

    public static int of(Confirmation confirmation) {
        return confirmation.verification().confirmed() ? ANSWERED : NO_ANSWER;
    }
}
