package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the checkout's launcher builds, and with which JDK. Maven and the JDKs are stand-ins here. */
class LauncherIT {
    @TempDir
    Path root;

    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeACheckout() throws Exception {
        Finished.tool(root, "cp", "-R", Built.ROOT.resolve("copos"), Built.ROOT.resolve("config"), ".")
                .succeeded();
        Files.createDirectories(root.resolve("copos-cli/src/main"));
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("copos-cli/pom.xml"));
        script("tools/mvn", """
                echo built >>builds
                sleep 0.2
                mkdir -p copos-cli/target copos-model/target
                touch copos-cli/target/copos-cli-1.jar copos-model/target/copos-model-1.jar picocli-1.jar
                printf %s "$PWD/picocli-1.jar" >copos-cli/target/dependencies.txt""");
        environment.put("PATH", root.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("COPOS_JAVA_HOME", jdk("jdk", "25.0.1").toString());
    }

    private void script(String name, String body) throws IOException {
        script(root.resolve(name), body);
    }

    static void script(Path file, String body) throws IOException {
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
    }

    private Path jdk(String name, String version) throws IOException {
        script(name + "/bin/java", "");
        script(name + "/bin/javac", "");
        Path release = Files.writeString(root.resolve(name + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
        // A package manager gives files the date at which the package was made.
        return Files.setLastModifiedTime(release, FileTime.fromMillis(0)).getParent();
    }

    private Finished.Running launch() throws IOException {
        return Finished.start(root, environment, root.resolve("copos"), "--version");
    }

    private int builds() throws IOException {
        return Files.readAllLines(root.resolve("builds")).size();
    }

    @Test
    void twoAtOnceBuildOnceEvenWithoutSymbolicLinks() throws Exception {
        script("tools/ln", "exit 1");
        Finished.Running first = launch();
        launch().await().succeeded();
        first.await().succeeded();
        assertEquals(1, builds());
    }

    @Test
    void theLockOfADeadBuildIsTakenOver() throws Exception {
        Finished.tool(root, "sh", "-c", "mkdir target; echo $$ >target/launcher.lock");
        launch().await().succeeded();
    }

    @Test
    void aLockThatCannotBeMadeIsAnError() throws Exception {
        Files.createDirectories(root.resolve("target/launcher.lock"));
        assertRefused(launch().await(), "cannot be written");
    }

    @Test
    void aJdkThatWasUpgradedInPlaceGetsANewCache() throws Exception {
        launch().await().succeeded();
        launch().await().succeeded();
        assertEquals(1, builds());
        jdk("jdk", "25.0.2");
        launch().await().succeeded();
        assertEquals(2, builds());
    }

    @Test
    void withoutASuitableJdkItSaysWhatToInstall() throws Exception {
        jdk("jdk", "21.0.4");
        assertRefused(launch().await(), "no JDK 25 or newer .* Install");
    }

    @Test
    void aJdkThatRunsTheChecksIsPreferred() throws Exception {
        environment.remove("COPOS_JAVA_HOME");
        environment.put("JAVA_HOME", jdk("jdk", "27").toString());
        environment.put("HOME", root.toString());
        jdk(".jdks/older", "26.0.1");
        Finished found = Finished.start(root, environment, "/bin/sh", "-c", ". config/find-jdk.sh; printf %s \"$jdk\"")
                .await();
        assertNotEquals(environment.get("JAVA_HOME"), found.succeeded().out());
    }

    @Test
    void aNewerJdkRunsCoposButNotTheChecks() throws Exception {
        jdk("jdk", "27");
        launch().await().succeeded();
        environment.put("newest_jdk", "26");
        assertRefused(
                Finished.start(root, environment, "/bin/sh", "config/find-jdk.sh")
                        .await(),
                "the checks need a JDK from 25 to 26");
    }

    private static void assertRefused(Finished finished, String pattern) {
        assertEquals(2, finished.code(), finished::toString);
        assertTrue(finished.err().matches("(?s).*" + pattern + ".*"), finished::err);
    }
}
