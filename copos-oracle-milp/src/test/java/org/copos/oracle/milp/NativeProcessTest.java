package org.copos.oracle.milp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.copos.api.oracle.Oracle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the libraries are loaded, which only a fresh process can show. */
@EnabledOnOs(OS.LINUX)
class NativeProcessTest {
    /** The minimum of the probe's matrix is 0.44348. */
    private static final String SOLVED = "loaded by assess: false\nhighs: 443\nscip: 443\n";

    private Path work;
    private Path temporary;
    private Path home;

    @BeforeEach
    void makeFolders(@TempDir Path root) throws IOException {
        assumeTrue(Solver.HIGHS.whyAbsent().isEmpty());
        work = Files.createDirectory(root.resolve("work"));
        temporary = Files.createDirectory(root.resolve("temporary files"));
        home = Files.createDirectory(root.resolve("home"));
    }

    private static String location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    /** All that the probe writes to either stream, with this module on the module path. */
    private String probe(String... options) throws IOException, InterruptedException, URISyntaxException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--module-path=" + location(Oracle.class) + ":" + location(Solver.class),
                "--add-modules=org.copos.oracle.milp",
                "--patch-module=org.copos.oracle.milp=" + location(Probe.class),
                "-Djava.io.tmpdir=" + temporary,
                "-Duser.home=" + home,
                // The JVM reads the header of a decoy library, which it does not load, and warns of it.
                "-XX:-PrintWarnings"));
        command.addAll(
                options.length == 0 ? List.of("--enable-native-access=org.copos.oracle.milp") : List.of(options));
        command.addAll(List.of("-cp", location(Probe.class), Probe.class.getName()));
        Process process = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    @Test
    void solvesInSilenceWithNoLitterAndNothingFromTheCurrentDirectory() throws Exception {
        for (String name : List.of("libstdc++.so.6", "libgcc_s.so.1", "libm.so.6", "libpthread.so.0", "libz.so.1")) {
            Files.writeString(work.resolve(name), "not a library");
        }
        Path leftover = Files.createDirectory(temporary.resolve("copos-milp-1"));
        Files.createFile(leftover.resolve("libhighs.so.1"));
        Files.setLastModifiedTime(leftover, FileTime.fromMillis(0));
        assertEquals(SOLVED, probe());
        assertArrayEquals(new String[0], temporary.toFile().list());
    }

    @Test
    void refusesFoldersThatOthersCanWrite() throws Exception {
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertEquals(SOLVED, probe());
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwx---"));
        assertTrue(probe().contains("other users can write to " + home));
        assertArrayEquals(new String[0], temporary.toFile().list());
        assertArrayEquals(new String[0], home.toFile().list());
    }

    @Test
    void nativeMemoryDoesNotGrow() throws Exception {
        String output = probe("-Dsolves=200", "-Xms32m", "-Xmx32m", "-XX:+AlwaysPreTouch", "-XX:TieredStopAtLevel=1");
        List<String> growths =
                output.lines().filter(line -> line.endsWith(" kB")).toList();
        assertEquals(2, growths.size(), output);
        // A solver that was not freed would leave some hundred kilobytes each time.
        growths.forEach(line -> assertTrue(Long.parseLong(line.replace(" kB", "")) < 8000, output));
    }

    @Test
    void saysWhyItIsUnavailable() throws Exception {
        assertTrue(probe("-Dos.arch=s390x").contains("scip: this build has no native libraries for Linux on s390x"));
        assertTrue(probe("--illegal-native-access=deny").contains("scip: its native library cannot be loaded"));
    }
}
