package org.copos.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.verify.CompletePositivityCheck;
import org.copos.core.verify.CopositivityCheck;
import org.copos.core.verify.MinimumCheck;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.io.Json;
import org.copos.io.ResultFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Check a result that was saved with --json against its input.",
        footer = {"  copos solve graph.clq --json > result.json", "  copos verify graph.clq result.json"})
final class VerifyCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @CommandLine.Parameters(index = "0", paramLabel = "FILE", description = "The input; - is standard input.")
    private String file = "";

    @CommandLine.Parameters(index = "1", paramLabel = "RESULT", description = "The saved result; - is standard input.")
    private String resultFile = "";

    @Mixin
    private ConeOption cone = new ConeOption();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private InputOptions reading = new InputOptions();

    @Mixin
    private PluginOptions pluginOptions = new PluginOptions();

    @Option(names = "--json", description = "Print the checks as one line of JSON.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print the conclusion alone.")
    private boolean quiet;

    @Override
    public Integer call() {
        Cli cli = (Cli) spec.root().userObject();
        Terminal terminal = cli.terminal();
        if (file.equals(InputOptions.STANDARD_INPUT) && resultFile.equals(file)) {
            throw new InvalidInputException("standard input can hold the input or the result, but not both");
        }
        Plugins plugins = pluginOptions.load(terminal);
        Settings settings = search.settings(plugins).withCancellation(cli.interrupts()::isRaised);
        Parameters result = savedResult(terminal);
        Optional<String> coneText =
                cone.text().or(() -> result.has("cone") ? Optional.of(result.text("cone")) : Optional.empty());
        // The file is read as the command read it, so that it is rounded to the same doubles.
        boolean exact = result.has("command") && Set.of("copositive", "cp").contains(result.text("command"));
        Subject subject = new Subject(file, reading.read(file, exact, terminal), coneText, plugins);
        cli.interrupts().setWorthWaiting(true);

        History history = new History();
        Verification checks;
        try (ProgressDisplay display = new ProgressDisplay(
                terminal, history, quiet ? ProgressDisplay.Mode.NEVER : ProgressDisplay.Mode.IF_LONG)) {
            checks = check(subject, result, settings.withListener(display::accept));
        }
        if (json) {
            terminal.out().println(Json.write(json(checks, history.seconds())));
        } else {
            terminal.print(conclusion(checks)
                    + coneText.map(text -> " The cone is " + text + ".").orElse(""));
            if (!quiet) {
                checks.checks()
                        .forEach(check -> terminal.print(
                                Question.labelled(outcome(check), check.name() + ": " + check.detail())));
            }
        }
        return checks.confirmed() ? ExitCode.ANSWERED : ExitCode.NO_ANSWER;
    }

    /** The one result in the file, or of several the one that names this input. */
    private Parameters savedResult(Terminal terminal) {
        List<Parameters> all = resultFile.equals(InputOptions.STANDARD_INPUT)
                ? ResultFiles.read(terminal.in(), InputOptions.nameOf(resultFile))
                : ResultFiles.read(InputOptions.pathOf(resultFile));
        List<Parameters> named = all.size() == 1 ? all : naming(all, InputOptions.pathOf(file)::equals);
        if (named.isEmpty()) {
            named = naming(
                    all,
                    path -> Objects.equals(
                            path.getFileName(), InputOptions.pathOf(file).getFileName()));
        }
        if (named.size() != 1) {
            throw new InvalidInputException(resultFile + ": holds " + all.size() + " results, of which " + named.size()
                    + " name " + file + "; exactly one must");
        }
        return named.get(0);
    }

    private static List<Parameters> naming(List<Parameters> results, Predicate<Path> matches) {
        return results.stream()
                .filter(result -> result.has("file") && matches.test(InputOptions.pathOf(result.text("file"))))
                .toList();
    }

    private static Verification check(Subject subject, Parameters result, Settings settings) {
        try {
            String command = result.text("command");
            return switch (command) {
                case "solve" -> {
                    SemiInfiniteProblem problem = subject.problem();
                    requireMadeFor(Fingerprint.of(problem), result);
                    yield SolveCheck.check(problem, result, settings).and(Cliques.check(subject, result));
                }
                case "stqp" -> {
                    QuadraticSubproblem form = subject.quadraticForm();
                    requireMadeFor(Fingerprint.of(form.matrix()), result);
                    yield MinimumCheck.check(form, result, settings).and(Cliques.check(subject, result));
                }
                case "copositive" -> {
                    ExactMatrix matrix = subject.exactMatrix();
                    requireMadeFor(Fingerprint.of(matrix.rounded()), result);
                    yield CopositivityCheck.check(matrix, subject.coneOfOrder(matrix.order()), result, settings);
                }
                case "cp" -> {
                    ExactMatrix matrix = CpCommand.matrixOf(subject);
                    requireMadeFor(Fingerprint.of(matrix.rounded()), result);
                    yield CompletePositivityCheck.check(matrix, result, settings);
                }
                default ->
                    throw new InvalidInputException("'" + command + "' is not a command whose result can be checked");
            };
        } catch (InvalidInputException e) {
            return Verification.empty().and("fit", false, "the result does not fit this input: " + e.getMessage());
        }
    }

    private static void requireMadeFor(String fingerprint, Parameters result) {
        if (result.has("fingerprint") && !result.text("fingerprint").equals(fingerprint)) {
            throw new InvalidInputException("it was made for other numbers");
        }
    }

    private static String conclusion(Verification checks) {
        if (checks.confirmed()) {
            return "Confirmed: what the result claims holds for this input.";
        }
        return checks.refuted()
                ? "Not confirmed: the result does not hold for this input."
                : "Not confirmed: nothing failed, but not every claim could be checked.";
    }

    private Map<String, Object> json(Verification checks, double seconds) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", "copos-verification/1");
        fields.put("file", file);
        fields.put("confirmed", checks.confirmed());
        fields.put("seconds", seconds);
        fields.put(
                "checks",
                checks.checks().stream()
                        .map(check -> new TreeMap<>(
                                Map.of("name", check.name(), "outcome", outcome(check), "detail", check.detail())))
                        .toList());
        return fields;
    }

    private static String outcome(Verification.Check check) {
        return check.outcome().name().toLowerCase(Locale.ROOT);
    }
}
