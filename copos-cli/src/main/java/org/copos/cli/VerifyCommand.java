package org.copos.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Plugin;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.History;
import org.copos.cli.terminal.ProgressDisplay;
import org.copos.cli.terminal.Summary;
import org.copos.cli.terminal.Terminal;
import org.copos.frontend.Confirmation;
import org.copos.frontend.Options;
import org.copos.io.Input;
import org.copos.io.Json;
import org.copos.io.ResultFiles;
import org.jspecify.annotations.Nullable;

/** Checks a saved result against its input. */
final class VerifyCommand {
    private VerifyCommand() {}

    static int run(Call call) {
        Terminal terminal = call.terminal();
        String file = call.arguments().operands().get(0);
        String resultFile = call.arguments().operands().get(1);
        if (file.equals(Call.STANDARD_INPUT) && resultFile.equals(file)) {
            throw new InvalidInputException("standard input can hold the input or the result, but not both");
        }
        Options options = call.loadOptions();
        Parameters result = savedResult(file, resultFile, terminal);
        Input input = call.read(file, Confirmation.reading(result, options));
        call.interrupts().setWorthWaiting(true);

        boolean quiet = call.arguments().has(Flag.QUIET);
        Confirmation confirmation;
        try (ProgressDisplay display = new ProgressDisplay(
                terminal, new History(), quiet ? ProgressDisplay.Mode.NEVER : ProgressDisplay.Mode.IF_LONG)) {
            Options shown = options.withSettings(settings -> settings.withListener(display::accept));
            List<Plugin> suspects =
                    Watchdog.thirdParty(options.settings().plugins().orElseThrow());
            options.settings().oracle().ifPresent(suspects::add);
            confirmation =
                    Watchdog.watch(options.settings(), suspects, () -> Confirmation.of(input, result, shown), late -> {
                        throw Watchdog.fault(late);
                    });
        }
        if (call.arguments().has(Flag.JSON)) {
            Map<String, @Nullable Object> fields = confirmation.fields();
            fields.put("file", file);
            terminal.out().println(Json.write(fields));
        } else {
            terminal.print(confirmation.conclusion());
            if (!quiet) {
                Summary.of(confirmation).forEach(line -> terminal.print(line.toString()));
            }
        }
        return ExitCode.of(confirmation);
    }

    /** The one result in the file, or of several the one that names this input. */
    private static Parameters savedResult(String file, String resultFile, Terminal terminal) {
        List<Parameters> all = resultFile.equals(Call.STANDARD_INPUT)
                ? ResultFiles.read(terminal.in(), Call.nameOf(resultFile))
                : ResultFiles.read(Call.pathOf(resultFile));
        List<Parameters> named = all.size() == 1 ? all : naming(all, Call.pathOf(file)::equals);
        if (named.isEmpty()) {
            named = naming(
                    all,
                    path -> Objects.equals(path.getFileName(), Call.pathOf(file).getFileName()));
        }
        if (named.size() != 1) {
            throw new InvalidInputException(resultFile + ": holds " + all.size() + " results, of which " + named.size()
                    + " name " + file + "; exactly one must");
        }
        return named.get(0);
    }

    private static List<Parameters> naming(List<Parameters> results, Predicate<Path> matches) {
        return results.stream()
                .filter(result -> result.has("file") && matches.test(Call.pathOf(result.text("file"))))
                .toList();
    }
}
