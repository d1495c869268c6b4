package org.copos.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake on the command line as one line, with the nearest right spelling. */
final class UsageErrors {
    private UsageErrors() {}

    static String explain(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        String help = "see '" + command.qualifiedName() + " --help'";
        List<String> unmatched = mistake instanceof UnmatchedArgumentException unknown
                ? unknown.getUnmatched()
                : mistake.getCommandLine().getUnmatchedArguments();
        if (unmatched.isEmpty()) {
            return mistake.getMessage() + "; " + help;
        }
        String word = unmatched.get(0).split("=", 2)[0];
        boolean option = word.startsWith("-");
        if (!option && command.subcommands().isEmpty()) {
            return "one argument too many: '" + word + "'; " + help;
        }
        Set<String> known =
                option ? command.optionsMap().keySet() : command.subcommands().keySet();
        return "unknown " + (option ? "option" : "command") + " '" + word + "'; "
                + nearest(word, known)
                        .map(name -> "did you mean '" + name + "'?")
                        .orElse(help);
    }

    /** picocli's own suggestions compare only the first letters, which misses most slips. */
    private static Optional<String> nearest(String word, Set<String> known) {
        return known.stream()
                .filter(name -> name.length() > 2 || !name.startsWith("-"))
                .filter(name -> distance(word, name) <= Math.max(2, word.length() / 3)
                        || (word.length() > 3
                                && (name.startsWith(word) || (name.length() > 3 && word.startsWith(name)))))
                .min(Comparator.comparingInt(name -> name.startsWith(word) ? 0 : distance(word, name)));
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] current = new int[previous.length];
            current[0] = i;
            for (int j = 1; j < current.length; j++) {
                int replace = previous[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(replace, 1 + Math.min(previous[j], current[j - 1]));
            }
            previous = current;
        }
        return previous[to.length()];
    }
}
