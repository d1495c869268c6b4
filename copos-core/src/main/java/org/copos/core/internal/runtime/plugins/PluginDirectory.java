package org.copos.core.internal.runtime.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.api.Plugin;

/** Loads the jars of a directory. Each plugin gets a module layer of its own, so that one fault spoils no other. */
public final class PluginDirectory {
    private final Catalogue catalogue;
    private final Map<String, Path> jarsByModule = new LinkedHashMap<>();
    private final List<String> providers = new ArrayList<>();

    private PluginDirectory(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    public static void load(Path directory, Catalogue catalogue) {
        PluginDirectory found = new PluginDirectory(catalogue);
        jarsIn(directory).forEach(found::inspect);
        if (found.providers.isEmpty()) {
            catalogue.warn("no copos plugin was found in " + directory);
        }
        ModuleLayer parent = Plugin.class.getModule().getLayer();
        if (parent == null) {
            found.loadOnClassPath();
        } else {
            found.providers.forEach(module -> found.loadInLayer(module, parent));
        }
    }

    private static List<Path> jarsIn(Path directory) {
        if (directory.toString().endsWith(".jar") && Files.isRegularFile(directory)) {
            return List.of(directory);
        }
        // An empty path would mean the working directory, which the user did not name.
        if (directory.toString().isEmpty() || !Files.isDirectory(directory)) {
            throw new InvalidInputException("the plugin path '" + directory + "' is neither a jar nor a directory");
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".jar") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InvalidInputException("the plugin directory '" + directory + "' cannot be read: " + e, e);
        }
    }

    private void inspect(Path jar) {
        try {
            ModuleDescriptor module =
                    ModuleFinder.of(jar).findAll().iterator().next().descriptor();
            Path first = jarsByModule.putIfAbsent(module.name(), jar);
            if (first != null) {
                catalogue.warn("duplicate module " + module.name() + ": kept " + first + ", skipped " + jar);
            } else if (module.provides().stream().anyMatch(PluginDirectory::isPlugin)) {
                providers.add(module.name());
            }
        } catch (FindException e) {
            catalogue.skip(jar.toString(), e);
        }
    }

    private static boolean isPlugin(ModuleDescriptor.Provides provides) {
        return Catalogue.KINDS.stream().anyMatch(kind -> kind.getName().equals(provides.service()));
    }

    private void loadInLayer(String module, ModuleLayer parent) {
        String jar = String.valueOf(jarsByModule.get(module));
        if (parent.findModule(module).isPresent()) {
            catalogue.warn("duplicate module " + module + ": kept the installed one, skipped " + jar);
            return;
        }
        try {
            ModuleFinder jars = ModuleFinder.of(jarsByModule.values().toArray(Path[]::new));
            Configuration configuration = parent.configuration().resolve(ModuleFinder.of(), jars, Set.of(module));
            ClassLoader loader = parent.defineModulesWithOneLoader(configuration, Plugin.class.getClassLoader())
                    .findLoader(module);
            catalogue.load(loader, type -> module.equals(type.getModule().getName()));
        } catch (FindException | ResolutionException | LayerInstantiationException e) {
            catalogue.skip(jar, e);
        }
    }

    /** When copos is no module, no layer can require it. The loader lives as long as its plugins do. */
    private void loadOnClassPath() {
        URL[] urls = jarsByModule.values().stream().map(PluginDirectory::urlOf).toArray(URL[]::new);
        ClassLoader loader = new URLClassLoader(urls, Plugin.class.getClassLoader());
        catalogue.load(loader, type -> loader.equals(type.getClassLoader()));
    }

    private static URL urlOf(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
