package org.copos.core.internal.runtime.plugins;

import java.security.CodeSource;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.copos.api.ConeProvider;
import org.copos.api.Plugin;
import org.copos.api.oracle.Oracle;
import org.copos.api.problem.ProblemProvider;
import org.copos.api.problem.ProjectionProvider;

/** Collects plugins by kind and id, and a warning for each that is skipped. Not changed once it is published. */
public final class Catalogue {
    static final List<Class<? extends Plugin>> KINDS =
            List.of(Oracle.class, ProjectionProvider.class, ProblemProvider.class, ConeProvider.class);

    /** ServiceLoader only tries to move on after an error, so a loader that keeps failing is given up. */
    private static final int MAX_FAILURES = 100;

    private final Map<Class<?>, Map<String, Plugin>> plugins = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Catalogue copy() {
        Catalogue copy = new Catalogue();
        plugins.forEach((kind, byId) -> copy.plugins.put(kind, new TreeMap<>(byId)));
        copy.warnings.addAll(warnings);
        return copy;
    }

    public <T extends Plugin> List<T> all(Class<T> kind) {
        return plugins.getOrDefault(kind, Map.of()).values().stream()
                .map(kind::cast)
                .toList();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Adds the providers that a class loader sees and whose class is wanted. */
    public void load(ClassLoader loader, Predicate<Class<?>> wanted) {
        for (Class<? extends Plugin> kind : KINDS) {
            Iterator<? extends ServiceLoader.Provider<? extends Plugin>> providers =
                    services(kind, loader).stream().iterator();
            for (int failures = 0; failures < MAX_FAILURES; ) {
                String subject = "a provider of " + kind.getSimpleName();
                try {
                    if (!providers.hasNext()) {
                        break;
                    }
                    ServiceLoader.Provider<? extends Plugin> provider = providers.next();
                    if (wanted.test(provider.type())) {
                        subject = provider.type().getName() + " from " + originOf(provider.type());
                        add(kind, provider.get());
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                    skip(subject, e);
                    failures++;
                }
            }
        }
    }

    public void add(Plugin plugin) {
        KINDS.stream().filter(kind -> kind.isInstance(plugin)).forEach(kind -> add(kind, plugin));
    }

    private void add(Class<? extends Plugin> kind, Plugin plugin) {
        String id = plugin.id();
        Objects.requireNonNull(plugin.description(), "its description is null");
        if (!isValid(id)) {
            warn("skipped " + describe(plugin) + ": its id '" + id
                    + "' must be lower-case letters, digits and hyphens, and not 'auto'");
            return;
        }
        Plugin first = plugins.computeIfAbsent(kind, any -> new TreeMap<>()).putIfAbsent(id, plugin);
        if (first != null) {
            warn("duplicate id '" + id + "': kept " + describe(first) + ", skipped " + describe(plugin));
        }
    }

    private static boolean isValid(String id) {
        return !id.isEmpty()
                && !id.equals("auto")
                && id.chars().allMatch(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-');
    }

    void skip(String subject, Throwable failure) {
        Throwable cause = failure.getCause();
        // The first few causes are wrappers. The depth is bounded because causes can form a cycle.
        for (int depth = 0; depth < 10 && cause != null && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        warn("skipped " + subject + ": "
                + (failure instanceof LinkageError || failure.getMessage() == null ? failure : failure.getMessage())
                + (cause == null ? "" : " (" + cause + ")"));
    }

    void warn(String warning) {
        if (warnings.add(warning)) {
            Log.LOGGER.warn(warning);
        }
    }

    private static String describe(Plugin plugin) {
        return plugin.getClass().getName() + " from " + originOf(plugin.getClass());
    }

    /** The jar's file name, or the module's name where there is no jar. */
    public static String originOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        String path = source == null || source.getLocation() == null
                ? ""
                : source.getLocation().getPath();
        if (path.endsWith(".jar")) {
            return path.substring(path.lastIndexOf('/') + 1).replace("%20", " ");
        }
        return type.getModule().isNamed() ? "module " + type.getModule().getName() : "the class path";
    }

    /** With no class path, the boot layer has every provider, and looking there opens no jar. */
    static <T> ServiceLoader<T> services(Class<T> kind, ClassLoader loader) {
        return ModuleLayer.boot().equals(Catalogue.class.getModule().getLayer())
                        && ClassLoader.getSystemClassLoader().equals(loader)
                        && System.getProperty("java.class.path", "").isEmpty()
                ? ServiceLoader.load(ModuleLayer.boot(), kind)
                : ServiceLoader.load(kind, loader);
    }
}
