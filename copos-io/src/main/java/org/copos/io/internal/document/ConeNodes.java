package org.copos.io.internal.document;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Numbers;

/** Reads the keys that say where a form must be nonnegative: "on" and "kind". */
final class ConeNodes {
    private static final int DOUBLE_BITS = 53;

    private ConeNodes() {}

    /** The cone of a block of a program, or the orthant where its "cone" is left to the resolver. */
    static Cone ofBlock(Node block, int order) {
        if (block.find("kind")
                .map(kind -> kind.oneOf("copositive", "semidefinite", "completely-positive"))
                .orElse("")
                .equals("semidefinite")) {
            for (String key : List.of("cone", "on")) {
                if (block.find(key).isPresent()) {
                    throw block.get(key).fault("cannot stand in a semidefinite block");
                }
            }
            return Cone.wholeSpace(order);
        }
        return block.find("on").isPresent() ? polyhedral(block, order, Numbers::toArray) : Cone.orthant(order);
    }

    /** The "on" beside a matrix, about which verdicts are exact. */
    static PolyhedralCone exact(Node parent, int order, Reading reading) {
        return polyhedral(
                parent,
                order,
                row -> inDoubles(row).orElseGet(() -> {
                    reading.warn("a row of \"on\" has too many digits to be kept exactly, and is rounded to doubles");
                    return row.toArray();
                }));
    }

    /** A positive multiple of a row that doubles hold exactly: 0.1 δ₁ = 0.3 δ₂ becomes δ₁ = 3 δ₂. */
    private static Optional<double[]> inDoubles(Numbers row) {
        List<Rational> exact =
                IntStream.range(0, row.size()).mapToObj(row::exact).toList();
        if (IntStream.range(0, row.size()).allMatch(i -> exact.get(i).equals(Rational.ofBinary(row.get(i))))) {
            return Optional.of(row.toArray());
        }
        BigInteger common = BigInteger.ONE;
        for (Rational entry : exact) {
            common = common.multiply(entry.denominator().divide(common.gcd(entry.denominator())));
            if (common.bitLength() > Double.MAX_EXPONENT) {
                return Optional.empty();
            }
        }
        Rational scale = Rational.of(common);
        List<BigInteger> whole =
                exact.stream().map(entry -> entry.multiply(scale).numerator()).toList();
        BigInteger divisor = whole.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        return whole.stream().allMatch(entry -> entry.divide(divisor).bitLength() <= DOUBLE_BITS)
                ? Optional.of(whole.stream()
                        .mapToDouble(entry -> entry.divide(divisor).doubleValue())
                        .toArray())
                : Optional.empty();
    }

    private static PolyhedralCone polyhedral(Node parent, int order, Function<Numbers, double[]> rounding) {
        Node on = parent.get("on");
        on.allowOnly(List.of("equalities", "inequalities", "complementary"));
        double[][] pairs = rows(on, "complementary", 2, Numbers::toArray);
        return PolyhedralCone.of(order)
                .withEqualities(rows(on, "equalities", order, rounding))
                .withInequalities(rows(on, "inequalities", order, rounding))
                .withComplementary(Stream.of(pairs)
                        .map(pair -> Arrays.stream(pair)
                                .mapToInt(index -> MatrixNodes.whole(on.get("complementary"), index, 0, order - 1))
                                .toArray())
                        .toArray(int[][]::new));
    }

    private static double[][] rows(Node on, String key, int width, Function<Numbers, double[]> rounding) {
        return on.find(key).stream()
                .flatMap(node -> LinearNodes.denseRows(node, width).stream())
                .map(rounding)
                .toArray(double[][]::new);
    }
}
