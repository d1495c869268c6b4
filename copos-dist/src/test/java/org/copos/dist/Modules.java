package org.copos.dist;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The modules of copos that are on this JVM's class path, as jars or as folders. */
final class Modules {
    private Modules() {}

    static List<ModuleReference> all() {
        List<ModuleReference> modules = new ArrayList<>();
        try {
            for (URL url : Collections.list(ClassLoader.getSystemResources("module-info.class"))) {
                try (InputStream in = url.openStream()) {
                    if (ModuleDescriptor.read(in).name().startsWith("org.copos.")) {
                        URI location = URI.create(url.toString().replaceAll("^jar:|!?/module-info.class$", ""));
                        modules.addAll(ModuleFinder.of(Path.of(location)).findAll());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return modules;
    }

    /** The binary names of a module's classes. */
    static List<String> classes(ModuleReference module) {
        try (ModuleReader reader = module.open()) {
            return reader.list()
                    .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
