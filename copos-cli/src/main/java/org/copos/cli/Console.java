package org.copos.cli;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.function.UnaryOperator;
import org.copos.api.Progress;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.Audience;
import org.copos.cli.terminal.Failure;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Line;
import org.copos.cli.terminal.ProgressDisplay;
import org.copos.cli.terminal.Summary;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Settings;
import org.copos.frontend.Answer;
import org.copos.frontend.Confirmation;
import org.copos.frontend.Question;
import org.jspecify.annotations.Nullable;

/** A person at a terminal, or a script that reads the standard streams. */
final class Console implements Audience {
    private final Terminal terminal;
    private final Interrupts interrupts;
    private final UnaryOperator<Settings> change;
    private final Map<String, InputStream> streams = new HashMap<>();
    private final boolean json;
    private final boolean quiet;
    private final boolean verbose;
    private boolean showsProgress;
    private String name = "";
    private String prefix = "";
    private @Nullable Timer clock;
    private volatile @Nullable ProgressDisplay display;

    Console(Arguments arguments, Terminal terminal, Interrupts interrupts, UnaryOperator<Settings> change) {
        this.change = change;
        this.terminal = terminal;
        this.interrupts = interrupts;
        json = arguments.has(Flag.JSON);
        quiet = arguments.has(Flag.QUIET);
        verbose = arguments.has(Flag.VERBOSE);
        showsProgress = !quiet;
        streams.put(Call.STANDARD_INPUT, terminal.in());
    }

    /** For output that is shown later and elsewhere, about a file whose bytes may have been sent along. */
    Console unattended(String file, Optional<InputStream> content) {
        showsProgress = false;
        content.ifPresent(stream -> streams.put(file, stream));
        return this;
    }

    @Override
    public Settings adjust(Settings settings) {
        return change.apply(verbose ? settings.withLog(terminal::inform) : settings);
    }

    @Override
    public Optional<InputStream> stream(String operand) {
        return Optional.ofNullable(streams.get(operand));
    }

    @Override
    public boolean isCancelled() {
        return interrupts.isRaised();
    }

    @Override
    public void reading() {
        interrupts.setWorthWaiting(false);
    }

    @Override
    public void begin(String input, boolean oneOfMany) {
        interrupts.setWorthWaiting(true);
        name = input;
        prefix = oneOfMany ? input + ": " : "";
        if (showsProgress) {
            // One thread for all the matrices of a stack, each of which may take less time than starting one.
            clock = clock == null ? new Timer("copos-progress", true) : clock;
            display = new ProgressDisplay(terminal, clock);
        }
    }

    @Override
    public void describe(Question question, List<String> notes) {
        ProgressDisplay shown = display;
        if (shown != null) {
            shown.describe(question, !json);
        }
        if (!json && !quiet) {
            terminal.print(name + ": " + question.description());
            notes.forEach(note -> terminal.print(new Line("note", note).toString()));
        }
    }

    @Override
    public void progress(Progress progress) {
        ProgressDisplay shown = display;
        if (shown != null) {
            shown.accept(progress);
        }
    }

    @Override
    public void answer(Answer answer) {
        endProgress(Optional.of(answer));
        if (json || quiet) {
            answer.warnings().forEach(warning -> warn(name + ": " + warning));
        }
        if (json) {
            terminal.printJson(answer.fields());
        } else if (quiet) {
            terminal.print(prefix + answer.headline());
        } else {
            terminal.print(answer.headline());
            Summary.of(answer).forEach(line -> terminal.print(line.toString()));
        }
    }

    @Override
    public void confirmation(Confirmation confirmation) {
        endProgress(Optional.empty());
        if (json) {
            terminal.printJson(confirmation.fields());
            return;
        }
        terminal.print(prefix + confirmation.conclusion());
        if (!quiet) {
            Summary.of(confirmation).forEach(line -> terminal.print(line.toString()));
        }
    }

    @Override
    public void warn(String message) {
        terminal.warn(message);
    }

    @Override
    public void fail(Failure failure) {
        endProgress(Optional.empty());
        failure.show(terminal);
    }

    private void endProgress(Optional<Answer> answer) {
        ProgressDisplay shown = display;
        display = null;
        if (shown != null) {
            shown.close(answer);
        }
    }
}
