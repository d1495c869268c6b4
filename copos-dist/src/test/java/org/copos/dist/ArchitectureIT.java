package org.copos.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of the design, held against the built modules. */
class ArchitectureIT {
    private static final String API = "org.copos.api";
    private static final String NUMERICS = "org.copos.numerics";
    private static final String CHECK = "org.copos.check";
    private static final String CORE = "org.copos.core";
    private static final String IO = "org.copos.io";
    private static final String FRONTEND = "org.copos.frontend";
    private static final String CLI = "org.copos.cli";
    private static final Map<String, Set<String>> MAY_REQUIRE = Map.ofEntries(
            entry(API, Set.of()),
            entry(NUMERICS, Set.of(API, "hipparchus.core")),
            entry(CHECK, Set.of(API)),
            entry(CORE, Set.of(API, NUMERICS, CHECK, "hipparchus.core", "org.slf4j")),
            entry("org.copos.oracle.bnb", Set.of(API, NUMERICS)),
            entry("org.copos.oracle.grid", Set.of(API, NUMERICS)),
            entry("org.copos.oracle.sampling", Set.of(API, NUMERICS)),
            entry("org.copos.oracle.milp", Set.of(API)),
            entry("org.copos.symcone", Set.of(API, NUMERICS, "hipparchus.core")),
            entry(IO, Set.of(API, "com.fasterxml.jackson.core", "us.hebi.matlab.mat.mfl.core")),
            entry("org.copos.model", Set.of(API, CORE, IO)),
            entry(FRONTEND, Set.of(CORE, IO, CHECK, NUMERICS)),
            entry(CLI, Set.of(FRONTEND, CORE, IO, "info.picocli", "com.fasterxml.jackson.core")),
            entry("org.copos.testkit", Set.of(API, "org.junit.jupiter.api")));

    /**
     * These were released in one package with the values that their implementations use, and no released name moves.
     * So they alone may call into a package that depends on theirs.
     */
    private static final Set<String> ENTRY_POINTS = Set.of(
            "org.copos.core.ConicSolver",
            "org.copos.core.ExactOptimum",
            "org.copos.core.Copos",
            "org.copos.core.Plugins");

    private static final JavaClasses ALL = new ClassFileImporter()
            .importLocations(Modules.all().stream()
                    .map(module -> Location.of(module.location().orElseThrow()))
                    .toList());
    private static final JavaClasses LIBRARIES = ALL.that(JavaClass.Predicates.resideOutsideOfPackage(CLI + ".."));

    static Stream<ModuleDescriptor> modules() {
        return Modules.all().stream().map(ModuleReference::descriptor);
    }

    @Test
    void everyModuleIsBuilt() {
        assertEquals(MAY_REQUIRE.keySet(), modules().map(ModuleDescriptor::name).collect(Collectors.toSet()));
        assertTrue(LIBRARIES.contain("org.copos.core.Copos"));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void arrowsPointTowardsTheApi(ModuleDescriptor module) {
        Set<String> required = module.requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .collect(Collectors.toCollection(HashSet::new));
        required.removeAll(Set.of("java.base", "org.jspecify"));
        required.removeAll(MAY_REQUIRE.get(module.name()));
        assertEquals(Set.of(), required);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void internalsAreExportedOnlyToModulesOfCopos(ModuleDescriptor module) {
        for (ModuleDescriptor.Exports export : module.exports()) {
            boolean internal = export.source().contains(".internal")
                    || Set.of(NUMERICS, CLI).contains(module.name());
            assertTrue(export.isQualified() || !internal, export::toString);
            assertTrue(MAY_REQUIRE.keySet().containsAll(export.targets()), export::toString);
        }
    }

    @Test
    void packagesFormNoCircle() {
        slices().matching("org.copos.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.<JavaClass>describe(
                                "an entry point",
                                type -> ENTRY_POINTS.contains(type.getName().split("\\$", 2)[0])),
                        DescribedPredicate.alwaysTrue())
                .check(ALL);
    }

    @Test
    void theJudgeKnowsNoMethodAndNoReformulation() {
        noClasses()
                .that()
                .resideInAPackage(CORE + ".internal.judge..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        CORE + ".internal.programs..",
                        CORE + ".internal.qp..",
                        CORE + ".internal.cones.search..",
                        NUMERICS + ".conic..")
                .check(ALL);
    }

    /** A Java user has no flags. The command adds its own advice to a library's error. */
    @Test
    void theLibrariesNameNoFlag() throws IOException {
        Pattern flag = Pattern.compile("\"[^\"]*(?<![\\w-])--[a-z]|COPOS_JAVA_OPTS");
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Built.ROOT)) {
            for (Path file : files.map(Built.ROOT::relativize).toList()) {
                if (file.toString().matches("copos-(?!cli)[^/]*/src/main/.*\\.java")) {
                    Files.readAllLines(Built.ROOT.resolve(file)).stream()
                            .filter(flag.asPredicate())
                            .forEach(line -> found.add(file.getFileName() + ": " + line.strip()));
                }
            }
        }
        assertEquals("", String.join("\n", found));
    }

    @Test
    void theLibrariesPrintNothingNeverExitAndHaveNoGlobalVariables() {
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
                .check(LIBRARIES);
        fields().that().areStatic().should().beFinal().check(LIBRARIES);
    }
}
