package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the test command sets itself up on a machine whose Python has no packages. The tools are stand-ins. */
class CheckIT {
    @TempDir
    Path folder;

    private Path root;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeACheckout() throws Exception {
        root = Files.createDirectory(folder.resolve("a checkout"));
        Finished.tool(Built.ROOT, "cp", "-R", "check", "config", ".ci", root).succeeded();
        tool("mvn", "echo \"$@\" >maven");
        tool("id", "echo 1000");
        tool("dpkg-query", "exit 1");
        tool("apt-get", "echo \"$@\" >>apt; [ ! -e offline ] && touch tools/python.packages");
        tool("python", """
                case "$1 $2" in
                "-m venv") mkdir -p "$4/bin" && cp "$0" "$4/bin/python" ;;
                "-m pip") [ ! -e offline ] && touch "$0.packages" ;;
                *) [ -e "$0.packages" ] ;;
                esac""");
        tool("git", "");
        tool("ps", "");
        environment.put("PATH", root.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("PYTHON", root.resolve("tools/python").toString());
        environment.put("COPOS_JAVA_HOME", root.resolve("jdk").toString());
        LauncherIT.script(root.resolve("jdk/bin/javac"), "");
        Files.writeString(root.resolve("jdk/release"), "JAVA_VERSION=\"25\"\n");
    }

    private void tool(String name, String body) throws IOException {
        LauncherIT.script(root.resolve("tools").resolve(name), body);
    }

    private Finished run(String line) throws Exception {
        return Finished.start(root, environment, "/bin/sh", "-c", line).await();
    }

    private boolean exists(String name) {
        return Files.exists(root.resolve(name));
    }

    @Test
    void rootGetsDebiansPackages() throws Exception {
        tool("id", "echo 0");
        run(".ci/run").succeeded();
        assertTrue(Files.readString(root.resolve("apt")).contains("python3-pandas"));
        assertTrue(Files.readString(root.resolve("maven")).endsWith(" verify\n"));
        assertFalse(exists("target"));
    }

    @Test
    void anyoneElseGetsAnEnvironmentOnce() throws Exception {
        run("./check").succeeded();
        assertTrue(exists("target/python/bin/python.packages") && exists("maven") && !exists("apt"));
        assertEquals("", run("./check").succeeded().err());
    }

    @ParameterizedTest
    @CsvSource({"0", "1000"})
    void whatCannotBeInstalledIsSaidBeforeMavenStarts(int user) throws Exception {
        tool("id", "echo " + user);
        Files.createFile(root.resolve("offline"));
        Finished refused = run("./check");
        assertEquals(2, refused.code());
        assertTrue(refused.err().contains("could not be installed") && !exists("maven"), refused::err);
        run("./check -Dpython.skip").succeeded();
        assertTrue(Files.readString(root.resolve("maven")).contains("-Dpython.skip"));
    }

    @ParameterizedTest
    @CsvSource({
        "verify, 2",
        "-B clean install -pl copos-dist -am, 2",
        "package, 0",
        "verify -pl copos-core -am, 0",
        "install -DskipTests, 0",
        "verify -Dpython.skip, 0"
    })
    void mavenStopsAtOnceOnlyIfItWouldNeedPython(String arguments, int code) throws Exception {
        Finished finished = run("sh config/before-tests.sh '" + arguments + "'");
        assertEquals(code, finished.code());
        assertEquals(code != 0, finished.err().contains("./check"));
    }
}
