package org.copos.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.copos.api.ConeProvider;
import org.copos.api.Plugin;
import org.copos.api.oracle.Oracle;
import org.copos.api.problem.ProblemProvider;
import org.copos.api.problem.ProjectionProvider;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Plugins;
import org.copos.frontend.text.Text;
import org.jspecify.annotations.Nullable;

/** Lists what is installed. */
final class OraclesCommand {
    private OraclesCommand() {}

    static int run(Call call, Terminal terminal) {
        Plugins plugins = call.loadPlugins();
        Map<String, List<? extends Plugin>> kinds = new LinkedHashMap<>();
        kinds.put("oracles", plugins.all(Oracle.class));
        kinds.put("sets", plugins.all(ProjectionProvider.class));
        kinds.put("problems", plugins.all(ProblemProvider.class));
        kinds.put("cones", plugins.all(ConeProvider.class));
        if (call.arguments().has(Flag.JSON)) {
            Map<String, Object> lists = new LinkedHashMap<>(Map.of("format", "copos-plugins/1"));
            kinds.forEach((kind, all) -> lists.put(
                    kind, all.stream().map(plugin -> json(plugin, plugins)).toList()));
            terminal.printJson(lists);
        } else {
            kinds.forEach((kind, all) -> print(terminal, kind, all));
        }
        return ExitCode.ANSWERED;
    }

    private static void print(Terminal terminal, String kind, List<? extends Plugin> plugins) {
        terminal.print(kind + (plugins.isEmpty() ? ": none" : ":"));
        for (Plugin plugin : plugins) {
            terminal.print("  " + Text.padRight(plugin.id(), 20) + plugin.description());
            whyUnavailable(plugin).ifPresent(reason -> terminal.print(" ".repeat(22) + "UNAVAILABLE: " + reason));
        }
    }

    private static Map<String, @Nullable Object> json(Plugin plugin, Plugins plugins) {
        Optional<String> reason = whyUnavailable(plugin);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", plugin.id());
        fields.put("description", plugin.description());
        fields.put("origin", plugins.originOf(plugin));
        fields.put("available", reason.isEmpty());
        fields.put("reason", reason.orElse(null));
        return fields;
    }

    private static Optional<String> whyUnavailable(Plugin plugin) {
        try {
            return plugin instanceof Oracle oracle ? Objects.requireNonNull(oracle.whyUnavailable()) : Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(e.toString());
        }
    }
}
