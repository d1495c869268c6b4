package org.copos.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What holds of each subject, such as a type or a command line. As text, a subject's facts are indented under it. */
record Facts(Map<String, Set<String>> bySubject) {
    /** Starts a fact that binds the user, such as a method to implement. It may go away, but none may be added. */
    static final String DUTY = "must ";

    private static final String INDENT = "  ";

    Facts() {
        this(new TreeMap<>());
    }

    static Facts read(Path file) throws IOException {
        Facts facts = new Facts();
        Set<String> current = Set.of();
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                current.add(line.strip());
            } else {
                current = facts.about(line);
            }
        }
        return facts;
    }

    /** The facts so far, to which more can be added. */
    Set<String> about(String subject) {
        return bySubject.computeIfAbsent(subject, unknown -> new TreeSet<>());
    }

    void write(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        bySubject.forEach((subject, facts) -> {
            lines.add(subject);
            facts.forEach(fact -> lines.add(INDENT + fact));
        });
        Files.write(file, lines);
    }

    /** Each way in which a user who relied on these facts is let down by today's. */
    List<String> brokenBy(Facts today) {
        List<String> breaks = new ArrayList<>();
        bySubject.forEach((subject, promised) -> {
            Set<String> present = today.bySubject.get(subject);
            if (present == null) {
                breaks.add(subject + " is gone");
                return;
            }
            promised.stream()
                    .filter(fact -> !fact.startsWith(DUTY) && !present.contains(fact))
                    .forEach(fact -> breaks.add(subject + " has lost: " + fact));
            present.stream()
                    .filter(fact -> fact.startsWith(DUTY) && !promised.contains(fact))
                    .forEach(fact -> breaks.add(subject + " now demands: " + fact));
        });
        return breaks;
    }
}
