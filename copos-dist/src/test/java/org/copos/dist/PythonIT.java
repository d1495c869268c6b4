package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python package's own checks and tests, on the linked runtime. */
@DisabledIfSystemProperty(named = "python.skip", matches = "true")
class PythonIT {
    @ParameterizedTest
    @ValueSource(strings = {"lint", "test -m 'not installing'", "test -m installing"})
    void theyPass(String arguments) throws Exception {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("COPOS_COMMAND", Built.RUNTIME_COMMAND.toString());
        Finished finished = Finished.start(Built.ROOT, environment, "sh", "-c", "python/check " + arguments)
                .await();
        System.out.print(finished.out());
        assertEquals(0, finished.code(), () -> finished.out() + finished.err());
    }
}
