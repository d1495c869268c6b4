package org.copos.oracle.milp;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.copos.api.oracle.DeclinedException;

/** Loads libraries from this module's resources. The system loads only files, so each is one for a moment. */
final class LibraryLoader {
    private LibraryLoader() {}

    /** Loads the files in order and returns the last, or throws a {@link DeclinedException}. */
    static NativeLibrary load(Platform platform, List<String> files) {
        try {
            platform.systemLibraries().forEach(LibraryLoader::openInstalled);
        } catch (IllegalArgumentException | IllegalCallerException e) {
            throw declined(String.valueOf(e.getMessage()));
        }
        // The temporary folder may be unsafe, full, or mounted without the right to execute.
        List<String> faults = new ArrayList<>();
        for (String parent : List.of(System.getProperty("java.io.tmpdir"), System.getProperty("user.home"))) {
            try (PrivateFolder folder = PrivateFolder.createIn(Path.of(parent))) {
                List<SymbolLookup> opened = new ArrayList<>();
                for (String file : files) {
                    try (InputStream bytes = LibraryLoader.class.getResourceAsStream(platform.resource(file))) {
                        opened.add(open(folder.write(file, Objects.requireNonNull(bytes, file))));
                    }
                }
                return new NativeLibrary(opened.getLast());
            } catch (IOException | IllegalArgumentException | IllegalCallerException e) {
                faults.add(e.getClass().getSimpleName() + ": " + e.getMessage());
            }
        }
        throw declined(String.join("; ", faults) + "; set java.io.tmpdir to a private folder that allows execution");
    }

    private static DeclinedException declined(String cause) {
        return new DeclinedException("its native library cannot be loaded (" + cause + "); try the oracle bnb");
    }

    @SuppressWarnings("restricted")
    private static void openInstalled(String name) {
        SymbolLookup.libraryLookup(name, Arena.global());
    }

    @SuppressWarnings("restricted")
    private static SymbolLookup open(Path file) {
        return SymbolLookup.libraryLookup(file, Arena.global());
    }
}
