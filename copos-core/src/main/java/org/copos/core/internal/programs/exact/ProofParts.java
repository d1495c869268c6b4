package org.copos.core.internal.programs.exact;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Host;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.check.InvalidProofException;
import org.copos.check.ProgramChecker;
import org.copos.check.rules.ProgramBlock;
import org.copos.core.Settings;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.Product;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Termination;
import org.copos.core.internal.matrices.copositive.OrthantDecision;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.programs.inner.InnerApproximation;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.plugins.Log;

/** Writes the parts of a proof: the dual, the point and the ray. Each is gzip members, so parts can be joined. */
public final class ProofParts {
    final ExactProgram program;
    final List<ProgramBlock> blocks;
    final List<ConeShape> shapes;
    final Run run;

    /** A part that the checker has accepted, and what it shows. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Part(byte[] bytes, ExactSolution shown) {}

    public ProofParts(ExactProgram program, Run run) {
        this.program = program;
        this.run = run;
        blocks = IntStream.range(0, program.blocks().size())
                .mapToObj(index -> new ProgramBlock(program, index))
                .toList();
        shapes = program.rounded().constraints().stream()
                .map(block -> ConeShape.of(block.cone()))
                .toList();
    }

    /** Settings for work on the side, which ends at this signal, reports nothing and keeps no checkpoint. */
    Settings aside(StopSignal stop) {
        return run.settings()
                .withCancellation(stop::isRaised)
                .withHost(Host.NONE)
                .withListener(progress -> {})
                .withLog(line -> {});
    }

    /** The part for a lower bound, or without one for infeasibility. The cuts' points are whole numbers. */
    public Optional<Part> dual(List<ExactSolution.Cut> cuts, List<Rational> multipliers, Optional<Rational> low) {
        List<Rational> weights = Stream.concat(
                        multipliers.stream(), cuts.stream().map(ExactSolution.Cut::weight))
                .toList();
        StringBuilder text = new StringBuilder("weights " + cuts.size() + vector(weights));
        cuts.forEach(cut -> text.append("cut " + cut.block() + line(cut.point().stream())));
        text.append(low.map(end -> "at-least " + end.numerator() + " " + end.denominator() + "\n")
                .orElse("infeasible\n"));
        return accepted(List.of(packed(text.toString())), run.stop());
    }

    /** The part for a point or a ray. A block that the certificate does not settle is searched, or gets a new one. */
    public Optional<Part> point(List<Rational> x, boolean ray, InnerCertificate certificate, StopSignal stop) {
        List<byte[]> pieces = new ArrayList<>(List.of(packed((ray ? "ray" : "feasible") + vector(x))));
        BigInteger common = Fractions.commonDenominator(x.stream());
        BigInteger[] numerators = Fractions.integers(x);
        for (int k = 0; k < blocks.size(); k++) {
            int index = k;
            Supplier<ProgramBlock.Remainder> slack = () -> blocks.get(index).slackAt(numerators, common, ray);
            Optional<byte[]> piece = Optional.ofNullable(certificate.products().get(k))
                    .or(() -> Optional.of(List.<Product>of())
                            .filter(none -> !blocks.get(index).isWithinOrthant()))
                    .flatMap(products -> decompose(products, index, slack.get(), stop))
                    .or(() -> blocks.get(index).isWithinOrthant()
                            ? search(index, slack.get(), stop)
                            : innerProducts(index, slack.get(), stop)
                                    .flatMap(products -> decompose(products, index, slack.get(), stop)));
            if (piece.isEmpty()) {
                return Optional.empty();
            }
            pieces.add(piece.get());
        }
        return accepted(pieces, stop);
    }

    /** The products for the least t that puts the slack plus tI in the inner approximation. They serve if t ≤ 0. */
    private Optional<List<Product>> innerProducts(int index, ProgramBlock.Remainder slack, StopSignal stop) {
        ConeShape shape = shapes.get(index);
        SymmetricMatrix matrix =
                SymmetricMatrix.of(shape.dimension(), (i, j) -> slack.at(i, j).doubleValue());
        double size = Math.max(Double.MIN_NORMAL, matrix.maxAbs());
        CopositiveProgram shifted = CopositiveProgram.minimize(1)
                .subjectTo(new Block(
                        SymmetricMatrix.of(matrix.order(), (i, j) -> matrix.get(i, j) / size),
                        List.of(SymmetricMatrix.identity(matrix.order())),
                        shape.cone))
                .build();
        if (shape.cone.isWholeSpace() || Double.isInfinite(InnerApproximation.work(shifted))) {
            return Optional.empty();
        }
        InnerApproximation inner = new InnerApproximation(shifted, new double[] {1});
        inner.solve(Termination.absolute(1e-10), Double.POSITIVE_INFINITY, stop);
        return inner.best(new BitSet())
                .map(found -> found.certificate().products().getOrDefault(0, List.of()).stream()
                        .map(each -> new Product(each.a(), each.b(), each.weight() * size))
                        .toList());
    }

    /** A proof over the orthant. If the form is positive on a cone with rows, a large enough penalty gives one. */
    private Optional<byte[]> search(int index, ProgramBlock.Remainder slack, StopSignal stop) {
        boolean hasRows = shapes.get(index).hasRows();
        int size = hasRows ? Fractions.exponent(slack.penalised(Rational.ZERO)) : 0;
        for (int bits : hasRows ? new int[] {0, 15, 30, 45} : new int[] {0}) {
            Rational penalty = hasRows ? Fractions.powerOfTwo(size + bits) : Rational.ZERO;
            ProofFile file = ProofFile.inMemory();
            if (new OrthantDecision(slack.penalised(penalty), new Run(aside(stop)), file)
                    .prove()
                    .isCopositive()) {
                return Optional.of(joined(Stream.of(
                        packed("orthant " + penalty.numerator() + " " + penalty.denominator() + "\n"), file.bytes())));
            }
        }
        return Optional.empty();
    }

    /** Reads the certificate of this name from a result's fields, if there is one. */
    public static InnerCertificate certificate(Parameters fields, String name) {
        Map<Integer, List<Product>> products = new TreeMap<>();
        for (Parameters block : fields.has(name) ? fields.objects(name) : List.<Parameters>of()) {
            products.put(
                    block.integer("block"),
                    Stream.of(block.rows("products"))
                            .filter(each -> each.length == 3)
                            .map(each -> new Product((int) each[0], (int) each[1], each[2]))
                            .toList());
        }
        return new InnerCertificate(products);
    }

    /** The lines for a certificate's products, if they leave a semidefinite matrix. */
    private Optional<byte[]> decompose(
            List<Product> products, int index, ProgramBlock.Remainder rest, StopSignal stop) {
        ConeShape shape = shapes.get(index);
        int order = shape.dimension();
        // A certificate counts the first coordinate of each Lorentz factor twice, and a proof once.
        int signed = order + shape.inequalities.length;
        int[] forms = Stream.of(
                        IntStream.range(0, signed),
                        shape.factors(ConeShape.Kind.LORENTZ).stream().mapToInt(ConeShape.Factor::start),
                        IntStream.range(signed, signed + shape.equalities.length))
                .flatMapToInt(each -> each)
                .toArray();
        StringBuilder text = new StringBuilder();
        Map<Integer, Rational[]> factors = new TreeMap<>();
        for (Product product : products) {
            int a = product.a();
            int b = product.b();
            Rational weight = Rational.ofBinary(product.weight());
            if (Math.min(a, b) < 0 || Math.max(a, b) >= forms.length) {
                return Optional.empty();
            } else if (a != b || a >= order || shape.factorOf(a).kind() != ConeShape.Kind.LORENTZ) {
                Rational[] factor = factors.computeIfAbsent(
                        a, key -> zeros(blocks.get(index).formCount()));
                factor[forms[b]] = factor[forms[b]].add(weight);
            } else if (a == shape.factorOf(a).start()) {
                rest.subtractSquares(a, weight);
                text.append("squares " + a + vector(List.of(weight)));
            }
        }
        factors.forEach((a, factor) -> text.append(product(forms[a], factor, rest)));
        // A certificate leaves in place a row that is nonnegative as it stands, and may have 0 on the diagonal.
        for (int i = 0; i < order; i++) {

            Rational[] factor = zeros(blocks.get(index).formCount());
            boolean nonnegative = shape.isNonnegative(i);
            for (int j = 0; j < order; j++) {
                factor[j] = rest.at(i, j).multiply(Rational.of(i == j ? 1 : 2));
                nonnegative &= factor[j].signum() == 0 || (factor[j].signum() > 0 && shape.isNonnegative(j));
            }
            text.append(nonnegative ? product(i, factor, rest) : "");
        }
        return rest.isSemidefinite(stop) ? Optional.of(packed(text + "semidefinite\n")) : Optional.empty();
    }

    private static String product(int form, Rational[] factor, ProgramBlock.Remainder rest) {
        rest.subtractProduct(form, Fractions.integers(List.of(factor)), Fractions.commonDenominator(Stream.of(factor)));
        return "product " + form + vector(List.of(factor));
    }

    static Rational[] zeros(int length) {
        Rational[] zeros = new Rational[length];
        Arrays.fill(zeros, Rational.ZERO);
        return zeros;
    }

    private Optional<Part> accepted(List<byte[]> pieces, StopSignal stop) {
        byte[] bytes = joined(pieces.stream());
        try {
            return Optional.of(new Part(
                    bytes, ProgramChecker.check(program, new ByteArrayInputStream(file(Stream.of(bytes))), stop)));
        } catch (InvalidProofException e) {
            Log.LOGGER.debug("the checker refused a rounding: {}", e.getMessage());
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What some parts show together. */
    public static ExactSolution shown(List<Part> parts) {
        List<ExactSolution> all = parts.stream().map(Part::shown).toList();
        return new ExactSolution(
                all.stream().flatMap(each -> each.low().stream()).findAny(),
                all.stream().flatMap(each -> each.high().stream()).findAny(),
                all.stream().anyMatch(ExactSolution::infeasible),
                all.stream().flatMap(each -> each.x().stream()).toList(),
                all.stream().flatMap(each -> each.ray().stream()).toList(),
                all.stream().flatMap(each -> each.cuts().stream()).toList(),
                all.stream().flatMap(each -> each.multipliers().stream()).toList());
    }

    /** The whole proof, from its parts in order. */
    public static byte[] file(Stream<byte[]> parts) {
        return joined(Stream.of(packed(ProgramChecker.FORMAT + "\n"), joined(parts), packed("end\n")));
    }

    private static byte[] joined(Stream<byte[]> pieces) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        pieces.forEach(all::writeBytes);
        return all.toByteArray();
    }

    private static String vector(List<Rational> values) {
        return " " + Fractions.commonDenominator(values.stream()) + line(Stream.of(Fractions.integers(values)));
    }

    private static String line(Stream<?> numbers) {
        return numbers.map(number -> " " + number).collect(Collectors.joining("", "", "\n"));
    }

    private static byte[] packed(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream member = new GZIPOutputStream(bytes)) {
            member.write(text.getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
