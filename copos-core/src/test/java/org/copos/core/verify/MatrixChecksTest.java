package org.copos.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.core.matrix.Matrices;
import org.copos.io.ResultFiles;
import org.junit.jupiter.api.Test;

class MatrixChecksTest {
    private static final Settings SETTINGS = Settings.defaults().withPlugins(Plugins.discover());
    private static final int TRIALS = Integer.getInteger("copos.trials", 200);
    private static final String HORN_ROWS = "[[1,-1,1,1,-1],[-1,1,-1,1,1],[1,-1,1,-1,1],[1,1,-1,1,-1],[-1,1,1,-1,1]]";

    private static Parameters saved(String verdict, String evidence, String fields) {
        String json =
                "{'format':'copos-result/1','verdict':'" + verdict + "','evidence':'" + evidence + "'," + fields + "}";
        return ResultFiles.read(
                        new ByteArrayInputStream(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)), "result")
                .get(0);
    }

    private static Verification copositive(ExactMatrix matrix, String verdict, String fields) {
        return CopositivityCheck.check(
                matrix, Cone.orthant(matrix.order()), saved(verdict, "proved", fields), SETTINGS);
    }

    private static Verification separator(ExactMatrix matrix, String rows) {
        return CompletePositivityCheck.check(
                matrix, saved("not-completely-positive", "proved", "'separator':" + rows), SETTINGS);
    }

    private static Verification factor(String matrix, String evidence, String fields) {
        return CompletePositivityCheck.check(
                Matrices.parse(matrix), saved("completely-positive", evidence, fields), SETTINGS);
    }

    @Test
    void theCriteriaAgreeWithBruteForceAndWithTheProver() {
        Random random = new Random(5);
        for (int trial = 0; trial < TRIALS; trial++) {
            ExactMatrix matrix = Matrices.random(1 + trial % 14, random);
            Rational minimum = matrix.order() <= 7
                    ? Matrices.minimum(matrix)
                    : Rational.ofBinary(
                            Copos.minimize(matrix.rounded(), SETTINGS).value());
            for (Rational shift : List.of(Rational.ZERO, minimum)) {
                ExactMatrix shifted = Matrices.plus(matrix, shift.negate());
                Classification found =
                        Classification.of(shifted, Cone.orthant(matrix.order()), Evidence.PROVED, SETTINGS);
                CopositivityResult result = Copositivity.test(shifted, SETTINGS.withPlugins(Plugins.none()));
                assertFalse(found.how().contains("again"));
                assertEquals(List.of(result.verdict(), result.strict()), List.of(found.verdict(), found.strict()));
                if (matrix.order() <= 7) {
                    assertEquals(minimum.compareTo(shift) > 0, found.strict().orElseThrow());
                    assertEquals(
                            minimum.compareTo(shift) < 0, found.verdict() == CopositivityResult.Verdict.NOT_COPOSITIVE);
                }
            }
        }
    }

    @Test
    void aWitnessMustBeNonnegativeAndNegative() {
        ExactMatrix matrix = Matrices.parse("1 -2 3; -2 1 0; 3 0 1");
        assertTrue(copositive(matrix, "not-copositive", "'witness':[1,'1/2',0]").confirmed());
        for (String fields : List.of(
                "[1,0,0]",
                "[1,0,-1]",
                "[0,0,0]",
                "[1,1]",
                "[1,1,-1e-400]",
                "[1,1,0],'strict':true",
                "[1,1,0],'order':4")) {
            assertTrue(
                    copositive(matrix, "not-copositive", "'witness':" + fields).refuted(), fields);
        }
        assertTrue(copositive(Matrices.HORN, "not-copositive", "'witness':[1,1,0,0,0]")
                .refuted());
    }

    @Test
    void yesIsDecidedAfresh() {
        ExactMatrix above = Matrices.plus(Matrices.HORN, Rational.parse("1e-30"));
        assertTrue(copositive(Matrices.HORN, "copositive", "'strict':false,'zero':[1,1,0,0,0]")
                .confirmed());
        assertTrue(copositive(above, "copositive", "'strict':true").confirmed());
        assertTrue(copositive(above, "copositive", "'strict':false").refuted());
        assertTrue(copositive(above, "copositive", "'strict':false,'zero':[1,1,0,0,0]")
                .refuted());
        assertTrue(copositive(Matrices.HORN, "copositive", "'strict':true").refuted());
        assertTrue(copositive(Matrices.HORN, "copositive", "'strict':true,'zero':[1,1,0,0,0]")
                .refuted());
        assertTrue(copositive(Matrices.plus(Matrices.HORN, Rational.parse("-1e-30")), "copositive", "'strict':false")
                .refuted());
        assertFalse(copositive(Matrices.HORN, "unknown", "'strict':null").confirmed());
    }

    @Test
    void itSaysWhenItRanTheProver() {
        ExactMatrix convex = ExactMatrix.of(40, (i, j) -> Rational.of(i == j ? 100 + i : -1));
        Verification checks = copositive(convex, "copositive", "'strict':true");
        assertTrue(checks.confirmed() && checks.toString().contains("prover again"), checks::toString);
    }

    @Test
    void aSeparatorMustBeCopositiveAndSeparate() {
        assertTrue(separator(Matrices.EXCEPTIONAL, HORN_ROWS).confirmed());
        assertTrue(separator(Matrices.EXCEPTIONAL, HORN_ROWS.replace("[[1,", "[[0.99999999999999999999,"))
                .refuted());
        assertTrue(separator(Matrices.EXCEPTIONAL, HORN_ROWS.replace("[[1,-1,1", "[[1,-1,2"))
                .refuted());
        assertTrue(separator(Matrices.plus(Matrices.EXCEPTIONAL, Rational.parse("0.1")), HORN_ROWS)
                .refuted());
        assertTrue(separator(Matrices.parse("1 2; 2 1"), HORN_ROWS).refuted());
        assertTrue(separator(Matrices.parse("1 0; 0 1"), "[[-1,1],[1,-1]]").refuted());
    }

    @Test
    void aFactorMustBeNonnegativeAndFit() {
        assertTrue(factor("1 1; 1 2", "numerical", "'factor':[[1,0],[1,1]],'residual':0")
                .confirmed());
        assertTrue(factor("1 1; 1 2", "proved", "'factor':[[1,0],[1,1]],'residual':0")
                .refuted());
        for (String b : List.of(
                "[[1,0],[1,-1]]",
                "[[1,-1e-400],[1,1]]",
                "[[1,0],[1,1.000001]]",
                "[[1],[1,1]]",
                "[[1,0]]",
                "[[1e300,0],[1,1]]")) {
            assertTrue(
                    factor("1 1; 1 2", "numerical", "'factor':" + b + ",'residual':1")
                            .refuted(),
                    b);
        }
        assertTrue(factor("1e-400", "numerical", "'factor':[[0]],'residual':0").refuted());
        assertTrue(factor("0", "numerical", "'factor':[[1e-200]],'residual':0").refuted());
    }

    @Test
    void aLargeRowHidesNoFaultInTheOthers() {
        String first = "'factor':[[1e5],[0],[0]],'residual':1e-9";
        assertTrue(factor("1e10 0 0; 0 0 0; 0 0 0", "numerical", first).confirmed());
        assertTrue(factor("1e10 0 0; 0 1 2; 0 2 1", "numerical", first).refuted());
        assertTrue(factor("1e10 0 0; 0 0 1; 0 1 0", "numerical", first).refuted());
        assertTrue(factor("1 -1e-400; -1e-400 1", "numerical", "'factor':[[1,0],[0,1]],'residual':0")
                .refuted());
    }

    @Test
    void aDistanceIsBoundedFromBothSides() {
        Function<String, Verification> claim = fields -> CompletePositivityCheck.check(
                Matrices.parse("3 0; 0 -4"),
                saved("not-completely-positive", "proved", "'separator':[[0,0],[0,1]]," + fields),
                SETTINGS);
        String nearest = "'nearestFactor':[[" + Math.sqrt(0.6) + "],[0]]";
        assertTrue(claim.apply("'distance':0.8," + nearest).confirmed());
        assertTrue(claim.apply("'distance':0.7," + nearest).refuted());
        assertFalse(claim.apply("'distance':1,'nearestFactor':[[0],[0]]").confirmed());
    }
}
