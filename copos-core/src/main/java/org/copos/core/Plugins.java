package org.copos.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.copos.api.Cone;
import org.copos.api.ConeProvider;
import org.copos.api.ConeSection;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Plugin;
import org.copos.api.oracle.Oracle;
import org.copos.api.problem.ProblemProvider;
import org.copos.api.problem.Projection;
import org.copos.api.problem.ProjectionProvider;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.runtime.plugins.Catalogue;
import org.copos.core.internal.runtime.plugins.CheckedProjection;
import org.copos.core.internal.runtime.plugins.Guard;
import org.copos.core.internal.runtime.plugins.PluginDirectory;

/**
 * The oracles, sets, problems and cones that are installed. Immutable.
 *
 * <p>A plugin that cannot be loaded, or whose id is taken, is skipped and named in {@link #warnings}.
 *
 * <p>Of two with one id the first is kept. Each plugin in a directory gets a module layer of its own.
 */
public final class Plugins {
    private final Catalogue catalogue;

    private Plugins(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /** The plugins on the module path and the class path, as the thread's context class loader sees them. */
    public static Plugins discover() {
        return discover(Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader()));
    }

    /** The plugins that a class loader sees. */
    public static Plugins discover(ClassLoader loader) {
        Catalogue found = new Catalogue();
        found.load(loader, type -> true);
        return new Plugins(found);
    }

    /** No plugins at all, to add chosen ones to. */
    public static Plugins none() {
        return new Plugins(new Catalogue());
    }

    /** These plugins and one more. */
    public Plugins with(Plugin plugin) {
        Catalogue more = catalogue.copy();
        more.add(plugin);
        return new Plugins(more);
    }

    /**
     * These plugins and those in the jars of a directory, which also holds the jars that they depend on. A single jar
     * will do too.
     *
     * @throws InvalidInputException if the directory cannot be listed
     */
    public Plugins withDirectory(Path directory) {
        Catalogue more = catalogue.copy();
        PluginDirectory.load(directory, more);
        return new Plugins(more);
    }

    /** The plugins of one kind, such as {@code Oracle.class}, in the order of their ids. */
    public <T extends Plugin> List<T> all(Class<T> kind) {
        return catalogue.all(kind);
    }

    /** The module or jar that a plugin came from. */
    public String originOf(Plugin plugin) {
        return Catalogue.originOf(plugin.getClass());
    }

    /** One line for each plugin that was skipped. */
    public List<String> warnings() {
        return catalogue.warnings();
    }

    /** The oracle with this id. An unknown id is refused with the list of those installed. */
    public Oracle oracle(String id) {
        return named(Oracle.class, "oracle", id);
    }

    /** The set that {@code {"type": ID, …}} describes, for points of this length. */
    public Projection set(int dimension, Parameters parameters) {
        String id = parameters.text("type");
        ProjectionProvider provider = named(ProjectionProvider.class, "set", id);
        String name = "set '" + id + "'";
        return new CheckedProjection(name, Guard.call(name, () -> provider.create(dimension, parameters)));
    }

    /** The problem that {@code {"type": ID, …}} describes. */
    public SemiInfiniteProblem problem(Parameters parameters) {
        String id = parameters.text("type");
        ProblemProvider provider = named(ProblemProvider.class, "problem", id);
        return Guard.call("problem '" + id + "'", () -> provider.create(parameters));
    }

    /** The cone that a text such as {@code lorentz:3} describes, which must have this dimension. */
    public Cone cone(String text, int dimension) {
        Cone cone = text.contains("free") ? withFreeCoordinates(text, dimension) : parseCone(text.strip(), dimension);
        if (cone.dimension() != dimension) {
            throw new InvalidInputException("the cone " + cone.name() + " has dimension " + cone.dimension()
                    + ", but the matrix has order " + dimension);
        }
        return cone;
    }

    /** The terms between those of the form {@code free:N} go to the providers together. */
    private Cone withFreeCoordinates(String text, int dimension) {
        List<Cone> factors = new ArrayList<>();
        for (String part : text.replaceAll("\\s", "").split(",(?=free)|(?<=free:\\d{1,9}),", -1)) {
            if (part.matches("free(:0*[1-9]\\d{0,8})?")) {
                factors.add(Cone.wholeSpace(part.equals("free") ? dimension : Integer.parseInt(part.substring(5))));
            } else if (part.matches("free\\W.*")) {
                throw new InvalidInputException("'" + part + "' is not a cone: write free:N, with N at least 1");
            } else {
                factors.add(parseCone(part, dimension));
            }
        }
        return factors.size() == 1 && !factors.get(0).isWholeSpace()
                ? factors.get(0)
                : ConeSection.of(factors.toArray(Cone[]::new));
    }

    private Cone parseCone(String text, int dimension) {
        // A single kind without a size takes the matrix's order.
        String sized = text.matches("orthant|lorentz") ? text + ":" + dimension : text;
        if (sized.matches("orthant:\\d{1,9}")) {
            return Cone.orthant(Integer.parseInt(sized.substring("orthant:".length())));
        }
        List<ConeProvider> providers = all(ConeProvider.class);
        for (ConeProvider provider : providers) {
            Optional<Cone> cone = Guard.call("cone provider '" + provider.id() + "'", () -> provider.parse(sized));
            if (cone.isPresent()) {
                return cone.get();
            }
        }
        throw new InvalidInputException(
                providers.isEmpty()
                        ? "the cone '" + text
                                + "' needs a cone plugin such as the module copos-symcone, which is not"
                                + " installed; only orthant:N is built in"
                        : "unknown cone '" + text + "'; installed: orthant:N; "
                                + providers.stream().map(Plugin::description).collect(Collectors.joining("; ")));
    }

    private <T extends Plugin> T named(Class<T> kind, String noun, String id) {
        List<T> installed = all(kind);
        for (T plugin : installed) {
            if (plugin.id().equals(id)) {
                return plugin;
            }
        }
        String ids = installed.stream().map(Plugin::id).collect(Collectors.joining(", "));
        throw new InvalidInputException("unknown " + noun + " '" + id + "'; installed: "
                + (ids.isEmpty() ? "none" : ids) + " (add others as plugins, or on the class or module path)");
    }
}
