package org.copos.oracle.milp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.copos.api.oracle.DeclinedException;
import org.jspecify.annotations.Nullable;

/** The two solvers, and their libraries, which are loaded once and stay for the life of the process. */
enum Solver {
    HIGHS,
    SCIP;

    /** Found once, because every choice of an oracle asks, and looking for a resource is slow. */
    private static final Optional<String> ABSENCE = findAbsence();

    @SuppressWarnings("ImmutableEnumChecker")
    private final AtomicReference<@Nullable NativeLibrary> loaded = new AtomicReference<>();

    /** Why this build cannot run the solver here, as far as can be told without loading anything. */
    Optional<String> whyAbsent() {
        return ABSENCE;
    }

    private static Optional<String> findAbsence() {
        Optional<Platform> platform = Platform.current();
        if (platform.isPresent()
                && Solver.class.getResource(
                                platform.get().resource(platform.get().highs()))
                        != null) {
            return Optional.empty();
        }
        return Optional.of("this build has no native libraries for " + System.getProperty("os.name") + " on "
                + System.getProperty("os.arch") + "; try the oracle bnb");
    }

    Optional<String> whyUnavailable() {
        try {
            library();
            return Optional.empty();
        } catch (DeclinedException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Loads the library if need be, or throws a {@link DeclinedException}. */
    synchronized NativeLibrary library() {
        NativeLibrary library = loaded.get();
        if (library == null) {
            whyAbsent().ifPresent(reason -> {
                throw new DeclinedException(reason);
            });
            Platform platform = Platform.current().orElseThrow();
            library = LibraryLoader.load(
                    platform, this == HIGHS ? List.of(platform.highs()) : List.of(platform.zlib(), platform.scip()));
            loaded.set(library);
        }
        return library;
    }

    /**
     * Tolerances are absolute, so a solver gets entries from 0 to this. SCIP's LP code fails less often on larger
     * entries, and that of HiGHS more often.
     */
    double largestEntry() {
        return this == HIGHS ? 1 : 100;
    }

    /** The tolerances to try in turn. Entries that tie to within about the tolerance can defeat a solver's LP code. */
    double[] feasibilityTolerances() {
        return this == HIGHS ? new double[] {1e-8, 1e-9} : new double[] {1e-7, 1e-6, 1e-8};
    }

    Outcome solve(Milp milp, Monitor monitor) {
        return this == HIGHS ? HighsRun.solve(library(), milp, monitor) : ScipRun.solve(library(), milp, monitor);
    }
}
