package org.copos.io.internal.lp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Messages;

/** In an LP file any word can be a variable. This warns of those that were probably meant as something else. */
final class LpNames {
    private static final Pattern ARITHMETIC = Pattern.compile(
            "(?i)^(inf|infinity|nan)$|^(sqrt|abs|exp|log|ln|sin|cos|min|max)\\(|^[(,]|[,;]$|/[\\d.]++$|[²³·×≤≥]");

    /** How often each name occurs in the objective and the constraints. */
    private final Map<String, Integer> terms = new HashMap<>();

    private final Set<String> alone = new HashSet<>();

    void seeTerm(String name) {
        terms.merge(name, 1, Integer::sum);
    }

    /** A word that starts a sum and ends its line may be a heading, or a label without its colon. */
    void seeAlone(String name) {
        alone.add(name);
    }

    void warn(NamedProgram program, Reading reading) {
        List<String> unused = new ArrayList<>();
        for (NamedProgram.Variable variable : program.variables()) {
            String name = variable.name;
            if (!terms.containsKey(name)) {
                unused.add(name);
            } else if (ARITHMETIC.matcher(name).find()
                    || name.replace("(", "").length() != name.replace(")", "").length()) {
                reading.warn("LP: " + Messages.quote(name) + " is read as the name of one variable");
            } else if (alone.contains(name) && terms.get(name) == 1) {
                reading.warn("LP: " + Messages.quote(name) + " is read as a variable; a label needs a colon");
            }
        }
        if (!unused.isEmpty()) {
            reading.warn("LP: these words are read as variables, but occur in neither the objective nor a constraint: "
                    + Messages.list(unused));
        }
    }
}
