package org.copos.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Plugin;
import org.copos.cli.terminal.Audience;
import org.copos.cli.terminal.ExitCode;
import org.copos.frontend.Command;
import org.copos.frontend.Confirmation;
import org.copos.frontend.Options;
import org.copos.io.ResultFiles;

/** Checks a saved result against its input, or one for each matrix of a stack. */
final class VerifyCommand {
    private final Call call;
    private final Audience audience;
    private final String file;
    private final String resultFile;
    private final Options options;

    VerifyCommand(Call call) {
        this.call = call;
        audience = call.audience();
        file = call.arguments().operands().get(0);
        resultFile = call.arguments().operands().get(1);
        if (file.equals(Call.STANDARD_INPUT) && resultFile.equals(file)) {
            throw new InvalidInputException("standard input can hold the input or the result, but not both");
        }
        options = call.loadOptions();
    }

    int run() {
        List<Parameters> results = savedResults();
        boolean quadratic =
                results.get(0).has("command") && results.get(0).text("command").equals(Command.QP.id());
        List<Item> inputs = call.read(file, quadratic, Confirmation.reading(results.get(0), options));
        int code = ExitCode.ANSWERED;
        for (Parameters result : results) {
            if (audience.isCancelled()) {
                return Math.max(code, ExitCode.NO_ANSWER);
            }
            Item input = inputs.get(inputs.size() == 1 ? 0 : placeInStack(result, inputs.size()));
            String name = input.name();
            input.warnings().forEach(warning -> audience.warn(name + ": " + warning));
            audience.begin(name, inputs.size() > 1);
            Confirmation confirmation = check(input, result).withFile(file);
            audience.confirmation(confirmation);
            code = Math.max(code, ExitCode.of(confirmation));
        }
        if (results.size() < inputs.size()) {
            audience.warn(resultFile + ": holds results for only " + results.size() + " of the " + inputs.size()
                    + " matrices");
        }
        return code;
    }

    private int placeInStack(Parameters result, int size) {
        int index = result.has("index") ? result.integer("index") : -1;
        if (index < 0 || index >= size) {
            throw new InvalidInputException(
                    resultFile + ": a result for this stack needs an \"index\" from 0 to " + (size - 1));
        }
        return index;
    }

    private Confirmation check(Item input, Parameters result) {
        List<Plugin> suspects = Watchdog.thirdParty(options.settings().plugins().orElseThrow());
        options.settings().oracle().ifPresent(suspects::add);
        return Watchdog.watch(options.settings(), suspects, () -> input.check().apply(result, options), late -> {
            throw Watchdog.fault(late);
        });
    }

    /** The file's results if they are one input's, and otherwise those that name this input. */
    private List<Parameters> savedResults() {
        List<Parameters> all = audience.stream(resultFile)
                .map(in -> ResultFiles.read(in, Call.nameOf(resultFile)))
                .orElseGet(() -> ResultFiles.read(Call.pathOf(resultFile)));
        List<Parameters> named = areOfOneInput(all) ? all : naming(all, Call.pathOf(file)::equals);
        if (named.isEmpty()) {
            named = naming(
                    all,
                    path -> Objects.equals(path.getFileName(), Call.pathOf(file).getFileName()));
        }
        if (!areOfOneInput(named)) {
            throw new InvalidInputException(resultFile + ": holds " + all.size() + " results, of which " + named.size()
                    + " name " + file + "; exactly one must, or one for each matrix of a stack");
        }
        return named;
    }

    private static boolean areOfOneInput(List<Parameters> results) {
        return results.size() == 1
                || (results.stream()
                                        .filter(result -> result.has("index"))
                                        .map(result -> result.integer("index"))
                                        .distinct()
                                        .count()
                                == results.size()
                        && results.stream()
                                        .map(result -> List.of(
                                                result.text("command"), result.has("file") ? result.text("file") : ""))
                                        .distinct()
                                        .count()
                                == 1);
    }

    private static List<Parameters> naming(List<Parameters> results, Predicate<Path> matches) {
        return results.stream()
                .filter(result -> result.has("file") && matches.test(Call.pathOf(result.text("file"))))
                .toList();
    }
}
