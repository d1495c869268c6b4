package org.copos.cli.arguments;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.copos.api.InvalidInputException;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.frontend.Options;

/**
 * A command line that has been read. Immutable. picocli lays out the help but does not parse, because describing a
 * command to it takes a third of a short run.
 */
public final class Arguments {
    private final Subcommand command;
    private final Map<String, Flag> known = new LinkedHashMap<>();
    private final Map<Flag, List<Object>> values = new EnumMap<>(Flag.class);
    private final List<String> operands = new ArrayList<>();

    private Arguments(Subcommand command) {
        this.command = command;
        for (Flag flag : command.flags()) {
            for (String name : flag.names()) {
                known.put(name, flag);
            }
        }
    }

    /**
     * Reads a command's name and what follows it, such as {@code stqp - --eps=1e-6 -q}.
     *
     * @throws InvalidInputException with one line on the mistake, and the nearest right spelling
     */
    public static Arguments parse(String name, List<String> words) {
        List<String> ids = new ArrayList<>();
        for (Subcommand command : Subcommand.values()) {
            if (command.id().equals(name)) {
                Arguments arguments = new Arguments(command);
                arguments.read(new ArrayDeque<>(words));
                arguments.countOperands();
                return arguments;
            }
            ids.add(command.id());
        }
        throw Spelling.unknown(name, name.startsWith("-") ? List.of("--help", "--version") : ids, "copos");
    }

    private void read(Deque<String> words) {
        while (!words.isEmpty()) {
            String word = words.pop();
            if (word.equals("--")) {
                operands.addAll(words);
                return;
            } else if (word.length() > 1 && word.startsWith("-")) {
                readOption(word, words);
            } else {
                operands.add(word);
            }
        }
    }

    private void readOption(String word, Deque<String> words) {
        String name = word.startsWith("--") ? word.split("=", 2)[0] : word.substring(0, 2);
        Flag flag = known.get(name);
        String rest = word.substring(name.length());
        boolean cluster = flag != null && flag.value == Value.NONE && !rest.isEmpty() && !rest.startsWith("=");
        if (flag == null || (cluster && !known.containsKey("-" + rest.charAt(0)))) {
            throw Spelling.unknown(word.split("=", 2)[0], known.keySet(), "copos " + command.id());
        }
        String text;
        if (cluster) {
            words.push("-" + rest);
            text = "true";
        } else if (!rest.isEmpty()) {
            text = rest.startsWith("=") ? rest.substring(1) : rest;
        } else if (flag.value == Value.NONE) {
            text = "true";
        } else if (words.isEmpty() || known.containsKey(words.element().split("=", 2)[0])) {
            throw mistake(name + " needs a value, " + flag.label());
        } else {
            text = words.pop();
        }
        Object value = flag.value
                .read(text)
                .orElseThrow(() -> mistake(name + " takes " + flag.value.expected + ", not '" + text + "'"));
        values.computeIfAbsent(flag, first -> new ArrayList<>()).add(value);
    }

    private void countOperands() {
        List<String> wanted = command.operands();
        if (has(Flag.HELP) || has(Flag.VERSION)) {
            return;
        }
        if (operands.size() < wanted.size() && !wanted.get(operands.size()).startsWith("[")) {
            throw mistake(wanted.get(operands.size()).replace("...", "") + " is missing");
        }
        if (operands.size() > wanted.size() && !String.join(" ", wanted).endsWith("...")) {
            throw mistake("one argument too many: '" + operands.get(wanted.size()) + "'");
        }
    }

    private InvalidInputException mistake(String cause) {
        return new InvalidInputException(cause + "; see 'copos " + command.id() + " --help'");
    }

    public Subcommand command() {
        return command;
    }

    /** The words that are not options, such as files. */
    public List<String> operands() {
        return List.copyOf(operands);
    }

    /** Whether an option was given, and not as false. */
    public boolean has(Flag flag) {
        return !get(flag, Object.class).orElse(false).equals(false);
    }

    /** An option's value; of several, the last. */
    public <T> Optional<T> get(Flag flag, Class<T> kind) {
        List<Object> given = values.get(flag);
        return given == null ? Optional.empty() : Optional.of(kind.cast(given.get(given.size() - 1)));
    }

    /** Where further plugins are. */
    public List<Path> pluginPaths() {
        return values.getOrDefault(Flag.PLUGINS, List.of()).stream()
                .map(Path.class::cast)
                .toList();
    }

    /** The options that bear on the answer, which are all but those for output. */
    public Options options(Plugins plugins) {
        Map<String, Object> named = new HashMap<>();
        for (Flag flag : values.keySet()) {
            if (flag == Flag.NO_LAZY) {
                named.put("lazy", !has(flag));
            } else if (flag == Flag.WITHOUT) {
                named.put(
                        "without",
                        values.get(flag).stream().map(String::valueOf).collect(Collectors.joining(",")));
            } else if (flag.group != Flag.Group.OUTPUT && flag.group != Flag.Group.HELP && flag != Flag.PLUGINS) {
                Object value = get(flag, Object.class).orElseThrow();
                named.put(flag.optionName(), value instanceof Path ? value.toString() : value);
            }
        }
        try {
            get(Flag.ORACLE, String.class).filter(id -> !id.equals("auto")).ifPresent(plugins::oracle);
        } catch (InvalidInputException unknown) {
            throw new InvalidInputException(unknown.getMessage() + "; see --plugins", unknown);
        }
        return Options.of(named, Settings.defaults().withPlugins(plugins));
    }
}
