package org.copos.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of the design, held against the built jars. */
class ArchitectureIT {
    private static final String API = "org.copos.api";
    private static final Map<String, Set<String>> MAY_REQUIRE = Map.of(
            API,
            Set.of(),
            "org.copos.core",
            Set.of(API, "hipparchus.core", "org.slf4j"),
            "org.copos.oracle.bnb",
            Set.of(API),
            "org.copos.oracle.grid",
            Set.of(API),
            "org.copos.oracle.sampling",
            Set.of(API),
            "org.copos.oracle.milp",
            Set.of(API),
            "org.copos.symcone",
            Set.of(API, "hipparchus.core"),
            "org.copos.io",
            Set.of(API, "com.fasterxml.jackson.core", "us.hebi.matlab.mat.mfl.core"),
            "org.copos.cli",
            Set.of("org.copos.core", "org.copos.io", "info.picocli"),
            "org.copos.testkit",
            Set.of(API, "org.junit.jupiter.api"));

    static Stream<Path> jars() throws IOException {
        return Stream.concat(
                Built.jars("copos-").stream(),
                Stream.of(Built.ROOT.resolve("copos-testkit/target/copos-testkit-" + Built.VERSION + ".jar")));
    }

    static Stream<Path> jarsAndTheExample() throws IOException {
        return Stream.concat(jars(), Stream.of(Built.PLUGIN));
    }

    private static ModuleDescriptor descriptor(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next().descriptor();
    }

    @Test
    void everyModuleIsBuilt() throws IOException {
        assertEquals(
                MAY_REQUIRE.keySet(), jars().map(jar -> descriptor(jar).name()).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void arrowsPointTowardsTheApiAndInternalsStayHidden(Path jar) {
        ModuleDescriptor module = descriptor(jar);
        Set<String> required = module.requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .collect(Collectors.toCollection(HashSet::new));
        required.removeAll(Set.of("java.base", "org.jspecify"));
        assertFalse(module.isAutomatic());
        assertTrue(MAY_REQUIRE.get(module.name()).containsAll(required), required::toString);
        assertTrue(module.exports().stream().noneMatch(export -> export.source().contains(".internal")));
    }

    @ParameterizedTest
    @MethodSource("jarsAndTheExample")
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
                descriptor(jar).provides().stream()
                        .collect(Collectors.toMap(
                                ModuleDescriptor.Provides::service, provides -> Set.copyOf(provides.providers()))),
                listed);
    }

    @Test
    void theLibrariesPrintNothingNeverExitAndHaveNoGlobalVariables() throws IOException {
        JavaClasses libraries = new ClassFileImporter()
                .importUrls(jars().filter(jar -> !jar.getFileName().toString().startsWith("copos-cli"))
                        .map(ArchitectureIT::inside)
                        .toList());
        assertTrue(libraries.contain("org.copos.core.Copos"));
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .accessField(System.class, "in")
                .orShould()
                .callMethod(Throwable.class, "printStackTrace")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .orShould()
                .callMethod(System.class, "setProperty", String.class, String.class)
                .check(libraries);
        fields().that().areStatic().should().beFinal().check(libraries);
    }

    private static URL inside(Path jar) {
        try {
            return URI.create("jar:" + jar.toUri() + "!/").toURL();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
