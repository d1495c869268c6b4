package org.copos.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
    private static List<Parameters> read(String text, String charset) {
        return ResultFiles.read(new ByteArrayInputStream(text.getBytes(Charset.forName(charset))), "result");
    }

    @Test
    void writesOneLineOfAscii() {
        List<Object> values = Arrays.asList(
                null,
                true,
                "a\"\\\né",
                1L,
                0.1,
                Double.NaN,
                1e300,
                new int[] {1},
                new double[][] {{2, -1.5}},
                Map.of("k", Rational.of(1, 3)),
                Rational.of(-1, 40),
                Rational.of(100));
        assertEquals(
                "[null,true,\"a\\\"\\\\\\u000a\\u00e9\",1,0.1,null,1.0E300,[1],[[2,-1.5]],{\"k\":\"1/3\"},-0.025,100]",
                Json.write(values));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsEachResultExactly(String charset) {
        List<Rational> witness =
                List.of(Rational.ofBinary(1e-300), Rational.of(1, 3), Rational.of(1, 10), Rational.of(1, 1220703125));
        String first = Json.write(Map.of("format", ResultFiles.FORMAT, "witness", witness));
        List<Parameters> results =
                read("\ufeff" + first + "\r\n{\n \"format\": \"copos-result/1\",\n \"value\": null\n}\n", charset);
        assertEquals(witness, results.get(0).exactVector("witness"));
        assertEquals(Set.of("format"), results.get(1).names());
    }

    @Test
    void refusesAnythingElse() {
        Samples.assertRefused("result: it holds no JSON object", () -> read("", "UTF-8"));
        Samples.assertRefused("'copos-result/2'", () -> read("{\"format\": \"copos-result/2\"}", "UTF-8"));
        Samples.assertRefused("ends too early", () -> read("{\"format\": \"copos-result/1\", \"x\": [1,", "UTF-8"));
        Samples.assertRefused("not valid JSON", () -> read("The minimum is 1", "UTF-8"));
    }
}
