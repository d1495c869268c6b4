package org.copos.cli.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntBiFunction;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.Audience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol, with commands that only tell what they were given. The Python tests have the real ones. */
class ServerTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Single quotes stand for double ones, here and in the replies. */
    private int serve(String requests, ToIntBiFunction<Arguments, Audience> commands) {
        byte[] bytes = requests.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        return new Server(commands, out).serve(new ByteArrayInputStream(bytes));
    }

    private List<String> replies(String start) {
        return out.toString(StandardCharsets.US_ASCII)
                .replace('"', '\'')
                .lines()
                .filter(line -> line.startsWith(start))
                .toList();
    }

    private static int echo(Arguments arguments, Audience audience) {
        for (String operand : arguments.operands()) {
            try (InputStream in = audience.stream(operand).orElseThrow()) {
                audience.warn(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return 0;
    }

    @Test
    void filesOfAnySizeArriveWhole() {
        String large = "0123456".repeat(100_000);
        String request = "{'id':5,'words':['verify','a','b'],'files':{'b':700000,'a':3}}\n" + large + "x y";
        assertEquals(0, serve(request + "\r\n" + request.replace(":5", ":6"), ServerTest::echo));
        assertEquals("{'protocol':'copos-serve/1'}", replies("").get(0));
        assertEquals(
                List.of("{'id':6,'warning':'x y'}", "{'id':6,'warning':'" + large + "'}", "{'id':6,'exit':0}"),
                replies("{'id':6"));
    }

    @Test
    void moreRequestsThanMayBeOpenAreAllAnsweredWithinTheBudget() {
        StringBuilder requests = new StringBuilder();
        for (int id = 0; id < 1000; id++) {
            requests.append("{'id':").append(id).append(",'words':['stqp','--threads','9999','--','q']}\n");
        }
        int cores = Runtime.getRuntime().availableProcessors();
        serve(
                requests.toString(),
                (arguments, audience) ->
                        arguments.get(Flag.THREADS, Integer.class).orElseThrow() <= cores ? 0 : 3);
        assertEquals(
                1000,
                replies("{'id'").stream()
                        .filter(line -> line.endsWith("'exit':0}"))
                        .distinct()
                        .count());
    }

    @Test
    void aCancellationReachesItsRequestAndAnUnknownOneIsPassedOver() {
        String requests = "{'id':1,'words':['cp','q']}\n{'id':2,'cancel':true}\n{'id':1,'cancel':true}\n";
        serve(requests, (arguments, audience) -> {
            while (!audience.isCancelled()) {
                LockSupport.parkNanos(1_000_000);
            }
            return 1;
        });
        assertEquals(List.of("{'id':1,'exit':1}"), replies("{'id'"));
    }

    @Test
    void aMistakeOrAFaultEndsOnlyItsRequest() {
        assertEquals(0, serve("{'id':1,'words':['stqp','q','--epps=1']}\n{'id':2,'words':['cp','q']}\n", (a, b) -> {
            throw new StackOverflowError();
        }));
        assertTrue(replies("{'id':1,'error'").get(0).contains("--eps"));
        assertEquals(List.of("{'id':1,'exit':2}"), replies("{'id':1,'exit'"));
        assertEquals(List.of("{'id':2,'exit':3}"), replies("{'id':2,'exit'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hello\n",
                "[1]\n",
                "{'words':['cp','q']}\n",
                "{'id':1}\n",
                "{'id':1,'words':[2]}\n",
                "{'id':1,'words':'cp'}\n",
                "{'id':1,'words':['cp','q'],'file':{}}\n",
                "{'id':1,'words':['cp','q'],'files':{'q':-1}}\n",
                "{'id':1,'words':['cp','q'],'files':{'q':9}}\nshort",
                "{'id':1,'words':['cp','q'],'files':{'q':999999999999}}\nshort",
                "{'id':1,'words':['cp','q']"
            })
    void aMalformedRequestEndsTheWorkerWithItsCause(String request) {
        assertEquals(2, serve(request, ServerTest::echo));
        assertEquals(1, replies("{'error':'a request breaks the protocol: ").size());
    }
}
