package org.copos.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.copos.core.Plugins;
import picocli.CommandLine.Option;

/** Where further plugins are. */
final class PluginOptions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "Also load the plugin jars in this directory.")
    private List<Path> directories = new ArrayList<>();

    /** The installed plugins and those that were asked for, with a warning for each that is skipped. */
    Plugins load(Terminal terminal) {
        Plugins plugins = Plugins.discover();
        for (Path directory : directories) {
            plugins = plugins.withDirectory(directory);
        }
        plugins.warnings().forEach(terminal::warn);
        return plugins;
    }
}
