package org.copos.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.copos.io.Input;
import org.copos.io.Outputs;
import org.copos.io.generate.Families;
import org.copos.io.generate.Family;
import org.copos.io.generate.FamilyOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Write a seeded instance. With no FAMILY, list the families.",
        footer = {
            "  copos generate uniform --order 500 --seed 1 --output q.npy",
            "  copos generate hamming --order 6 --distance 4 | copos solve -"
        })
final class GenerateCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @CommandLine.Parameters(
            paramLabel = "FAMILY",
            arity = "0..1",
            completionCandidates = Ids.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private @Nullable String family;

    @Option(
            names = {"-n", "--order"},
            paramLabel = "N",
            description = "The order of the matrices, or the size of the graph.")
    private @Nullable Integer order;

    @Option(
            names = {"-m", "--variables"},
            paramLabel = "M",
            description = "The number of variables, or of a factor's columns.")
    private @Nullable Integer variables;

    @Option(names = "--density", paramLabel = "P", description = "The probability of an edge.")
    private @Nullable Double density;

    @Option(names = "--distance", paramLabel = "D", description = "The least Hamming distance between joined words.")
    private @Nullable Integer distance;

    @Option(names = "--weight", paramLabel = "W", description = "The number of ones in a Johnson graph's words.")
    private @Nullable Integer weight;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of a random family (default 0).")
    private @Nullable Long seed;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here, in the format of the extension (default: standard output).")
    private @Nullable Path output;

    /** The families' ids, for help and completion. */
    static final class Ids implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Families.all().stream().map(Family::id).iterator();
        }
    }

    @Override
    public Integer call() {
        Cli cli = (Cli) spec.root().userObject();
        if (family == null) {
            Families.all().forEach(each -> cli.terminal().print(Text.padRight(each.id(), 22) + each.description()));
            return ExitCode.ANSWERED;
        }
        Input instance = Families.named(family).generate(options());
        if (output == null || output.toString().equals("-")) {
            Outputs.write(instance, cli.terminal().out());
        } else {
            cli.interrupts().setWorthWaiting(true);
            Outputs.write(instance, output);
        }
        return ExitCode.ANSWERED;
    }

    private FamilyOptions options() {
        FamilyOptions options = FamilyOptions.defaults();
        options = order == null ? options : options.withOrder(order);
        options = variables == null ? options : options.withVariables(variables);
        options = density == null ? options : options.withDensity(density);
        options = distance == null ? options : options.withDistance(distance);
        options = weight == null ? options : options.withWeight(weight);
        return seed == null ? options : options.withSeed(seed);
    }
}
