package org.copos.cli.arguments;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;

/** Answers a word that is not known with the nearest that is. */
final class Spelling {
    private Spelling() {}

    /** {@code command} is the one whose help lists the known words. */
    static InvalidInputException unknown(String word, Collection<String> known, String command) {
        return new InvalidInputException(
                "unknown " + (word.startsWith("-") ? "option" : "command") + " '" + word + "'; "
                        + nearest(word, known)
                                .map(name -> "did you mean '" + name + "'?")
                                .orElse("see '" + command + " --help'"));
    }

    private static Optional<String> nearest(String word, Collection<String> known) {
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
