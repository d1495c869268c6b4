package org.copos.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/** Runs a suite that is expected to fail. */
final class Failures {
    private Failures() {}

    static void assertFailsWith(String expected, Stream<DynamicTest> suite) {
        List<String> messages = new ArrayList<>();
        for (DynamicTest test : suite.toList()) {
            try {
                test.getExecutable().execute();
            } catch (TestAbortedException skipped) {
                continue;
            } catch (Throwable failure) {
                if (String.valueOf(failure.getMessage()).contains(expected)) {
                    return;
                }
                messages.add(failure.getMessage());
            }
        }
        throw new AssertionError("no test failed with \"" + expected + "\"; the failures were " + messages);
    }
}
