package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The module path reads a jar's descriptor, and the class path its service files. */
class ServiceFilesIT {
    static Stream<Path> jars() throws IOException {
        return Stream.concat(Built.jars("copos-").stream(), Stream.of(Built.PLUGIN));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void providersAreTheSameOnBothPaths(Path jar) throws IOException {
        Map<String, Set<String>> listed = new HashMap<>();
        try (FileSystem contents = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.walk(contents.getPath("/META-INF"))) {
            for (Path file :
                    files.filter(path -> path.getParent().endsWith("services")).toList()) {
                listed.put(
                        file.getFileName().toString(),
                        Files.readString(file)
                                .lines()
                                .filter(line -> !line.isBlank())
                                .collect(Collectors.toSet()));
            }
        }
        assertEquals(
                ModuleFinder.of(jar).findAll().iterator().next().descriptor().provides().stream()
                        .collect(Collectors.toMap(
                                ModuleDescriptor.Provides::service, provides -> Set.copyOf(provides.providers()))),
                listed);
    }
}
