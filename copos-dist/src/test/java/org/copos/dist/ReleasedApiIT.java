package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release still compiles and links. */
class ReleasedApiIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.copos.dist.Releases#all")
    void noSignatureIsBroken(Path release) throws Exception {
        assertEquals(
                "", String.join("\n", Facts.read(release.resolve(Releases.API)).brokenBy(Signatures.ofClassPath())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class T { public void f() {} }                | class T { void f() {} }
            class T { public void f() {} }                | class T { public final void f() {} }
            class T { public void f() {} }                | class T { public static void f() {} }
            class T { public void f() {} }                | class T { public void f() throws Exception {} }
            class T { public void f(int x) {} }           | class T { public void f(long x) {} }
            class T { public void f(int... x) {} }        | class T { public void f(int[] x) {} }
            class T { protected void f() {} }             | class T {}
            class T { public static final int N = 1; }    | class T { public static final int N = 2; }
            class T {}                                    | final class T {}
            class T {}                                    | abstract class T {}
            class T extends RuntimeException {}           | class T extends Exception {}
            interface T { Iterable<Long> f(); }           | interface T { Iterable<Short> f(); }
            interface T { void f(); }                     | interface T { void f(); void g(); }
            interface T { default void f() {} }           | interface T { void f(); }
            interface T {}                                | interface T extends Runnable {}
            record T(int a) {}                            | record T(int a, int b) { public T(int a) { this(a, 0); } }
            enum T { A }                                  | enum T { A, B }
            sealed interface T { record A() implements T {} } \
                | sealed interface T { record A() implements T {} record B() implements T {} }
            """)
    void eachKindOfBreakIsNoticed(String before, String after) throws Exception {
        assertFalse(signatures(before).brokenBy(signatures(after)).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface T { void f(); }      | interface T { default void f() {} default void g() {} }
            class T { public void f() {} } | class T extends S {} class S { public void f() {} }
            """)
    void growthIsNoBreak(String before, String after) throws Exception {
        assertEquals(List.of(), signatures(before).brokenBy(signatures(after)));
    }

    private Facts signatures(String declaration) throws Exception {
        Path work = Files.createTempDirectory(folder, "version");
        Path source = Files.writeString(work.resolve("T.java"), "package org.copos.sample; public " + declaration);
        assertEquals(
                0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", "", "-d", work + "", source + ""));
        try (URLClassLoader loader = new URLClassLoader(new URL[] {work.toUri().toURL()})) {
            Facts facts = new Facts();
            facts.about("T").addAll(Signatures.of(loader.loadClass("org.copos.sample.T")));
            return facts;
        }
    }
}
