package org.copos.oracle.milp;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A platform for which OR-Tools ships the solvers, and the names of their files there. */
record Platform(String name, String highs, String scip, String zlib) {
    static Optional<Platform> current() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = switch (System.getProperty("os.arch")) {
            case "amd64", "x86_64" -> "x86-64";
            default -> System.getProperty("os.arch");
        };
        if (system.startsWith("linux")) {
            return Optional.of(new Platform("linux-" + processor, "libhighs.so.1", "libscip.so.10.0", "libz.so.1"));
        }
        if (system.startsWith("mac")) {
            return Optional.of(
                    new Platform("darwin-" + processor, "libhighs.1.dylib", "libscip.10.0.dylib", "libz.1.dylib"));
        }
        return system.startsWith("windows")
                ? Optional.of(new Platform("win32-" + processor, "highs.dll", "libscip.dll", "zlib1.dll"))
                : Optional.empty();
    }

    /** Where the build puts a file, relative to this package. */
    String resource(String file) {
        return "ortools-" + name + "/" + file;
    }

    /**
     * What must be loaded from the system first. The search path of libhighs is the current directory, so the loader
     * would otherwise run whatever lies there under one of these names.
     */
    List<String> systemLibraries() {
        return name.startsWith("linux")
                ? List.of("libpthread.so.0", "libm.so.6", "libgcc_s.so.1", "libstdc++.so.6")
                : List.of();
    }
}
