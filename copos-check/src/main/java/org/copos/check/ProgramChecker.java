package org.copos.check;

import static org.copos.check.ProofChecker.require;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.check.rules.Exact;
import org.copos.check.rules.ProgramBlock;

/** Replays a proof about the optimum of a program. It does no search. */
public final class ProgramChecker {
    /** The first line of a proof. */
    public static final String FORMAT = "copos-program-proof/1";

    private final ExactProgram program;
    private final List<ProgramBlock> blocks;
    private final Tokens tokens;
    private final StopSignal stop;
    private final List<ExactSolution.Cut> cuts = new ArrayList<>();
    private List<Rational> multipliers = List.of();
    private Optional<Rational> low = Optional.empty();
    private boolean infeasible;

    private ProgramChecker(ExactProgram program, List<ProgramBlock> blocks, Tokens tokens, StopSignal stop) {
        this.program = program;
        this.blocks = blocks;
        this.tokens = tokens;
        this.stop = stop;
    }

    /** What a proof shows about this program. It reads and fails as {@link ProofChecker#check} does. */
    public static ExactSolution check(ExactProgram program, InputStream proof, StopSignal stop)
            throws IOException, InvalidProofException {
        try (proof) {
            List<ProgramBlock> blocks = IntStream.range(0, program.blocks().size())
                    .mapToObj(index -> new ProgramBlock(program, index))
                    .toList();
            return ProofChecker.read(proof, tokens -> new ProgramChecker(program, blocks, tokens, stop).replay());
        }
    }

    private ExactSolution replay() throws IOException {
        require(tokens.word().equals(FORMAT), "this is not a proof in the format " + FORMAT);
        tokens.endLine();
        String word = tokens.word();
        if (word.equals("weights")) {
            dual();
            word = tokens.word();
        }
        List<Rational> x = List.of();
        Optional<Rational> high = Optional.empty();
        if (word.equals("feasible")) {
            x = new ArrayList<>();
            high = Optional.of(point(false, x));
            word = tokens.word();
        }
        List<Rational> ray = new ArrayList<>();
        if (word.equals("ray")) {
            require(point(true, ray).signum() < 0, "the objective does not fall along the ray");
            word = tokens.word();
        }
        require(word.equals("end"), "'weights', 'feasible', 'ray' or 'end' was expected");
        tokens.endLine();
        return new ExactSolution(
                low, high, infeasible, List.copyOf(x), List.copyOf(ray), List.copyOf(cuts), multipliers);
    }

    /** Lemma 13. Each row and each cut gives an affine function that is nonnegative at every feasible point. */
    private void dual() throws IOException {
        int rows = program.rows().size();
        int count = tokens.integer(1 << 20);
        BigInteger common = tokens.denominator();
        BigInteger[] weights = tokens.bigIntegers(rows + count);
        tokens.endLine();
        multipliers = fractions(Stream.of(weights).limit(rows), common);
        List<Map<Integer, Rational>> functions = new ArrayList<>();
        for (ExactProgram.Row row : program.rows()) {
            int sign = weights[functions.size()].signum();
            Optional<Rational> end = sign > 0 ? row.upper() : row.lower();
            require(sign == 0 || end.isPresent(), "a multiplier is on an end that its row lacks");
            Map<Integer, Rational> function = new HashMap<>(Map.of(-1, end.orElse(Rational.ZERO)));
            row.coefficients().forEach((variable, value) -> function.put(variable, value.negate()));
            functions.add(function);
        }
        for (int k = rows; k < weights.length; k++) {
            Exact.poll(stop);
            require(tokens.word().equals("cut"), "'cut' was expected");
            int block = tokens.integer(blocks.size() - 1);
            BigInteger[] point = tokens.bigIntegers(blocks.get(block).order());
            require(weights[k].signum() >= 0, "the weight of the cut is negative");
            require(blocks.get(block).contains(point), "the cut is not in the cone");
            tokens.endLine();
            functions.add(blocks.get(block).valuesAt(point));
            cuts.add(new ExactSolution.Cut(
                    block, fractions(Stream.of(point), BigInteger.ONE), Rational.of(weights[k], common)));
        }
        String claim = tokens.word();
        infeasible = claim.equals("infeasible");
        require(infeasible || claim.equals("at-least"), "'at-least' or 'infeasible' was expected");
        low = infeasible ? Optional.empty() : Optional.of(Rational.of(tokens.bigInteger(), tokens.denominator()));
        for (int i = -1; i < program.cost().size(); i++) {
            Exact.poll(stop);
            int variable = i;
            Rational sum = Exact.dot(k -> functions.get(k).getOrDefault(variable, Rational.ZERO), weights);
            Rational claimed =
                    i < 0 ? low.orElse(Rational.ZERO).negate() : program.cost().get(i);
            int side = sum.compareTo(infeasible ? Rational.ZERO : claimed.multiply(Rational.of(common)));
            require(i < 0 || side == 0, "the dual's equation for variable " + i + " does not hold");
            require(i >= 0 || side < (infeasible ? 0 : 1), "the dual's value is too low for the claim");
        }
        tokens.endLine();
    }

    /** Checks a feasible point or a ray, adds its entries to a list, and returns its cost. */
    private Rational point(boolean ray, List<Rational> x) throws IOException {
        BigInteger common = tokens.denominator();
        BigInteger[] numerators = tokens.bigIntegers(program.cost().size());
        x.addAll(fractions(Stream.of(numerators), common));
        for (ExactProgram.Row row : program.rows()) {
            Exact.poll(stop);
            Rational value = row.coefficients().entrySet().stream()
                    .map(term -> term.getValue().multiply(x.get(term.getKey())))
                    .reduce(Rational.ZERO, Rational::add);
            require(
                    row.lower().stream().allMatch(end -> value.compareTo(ray ? Rational.ZERO : end) >= 0)
                            && row.upper().stream().allMatch(end -> value.compareTo(ray ? Rational.ZERO : end) <= 0),
                    "a linear constraint does not hold");
        }
        tokens.endLine();
        for (ProgramBlock block : blocks) {
            copositive(block, block.slackAt(numerators, common, ray));
        }
        return Exact.dot(program.cost()::get, numerators).divide(Rational.of(common));
    }

    private void copositive(ProgramBlock block, ProgramBlock.Remainder rest) throws IOException {
        String word = tokens.word();
        for (; word.equals("product") || word.equals("squares"); word = tokens.word()) {
            Exact.poll(stop);
            boolean product = word.equals("product");
            int form = tokens.integer((product ? block.formCount() : block.order()) - 1);
            BigInteger common = tokens.denominator();
            require(
                    product
                            ? rest.subtractProduct(form, tokens.bigIntegers(block.formCount()), common)
                            : rest.subtractSquares(form, Rational.of(tokens.bigInteger(), common)),
                    "the form may be negative on the cone");
            tokens.endLine();
        }
        if (word.equals("semidefinite")) {
            require(rest.isSemidefinite(stop), "the matrix is not semidefinite");
            tokens.endLine();
            return;
        }
        require(word.equals("orthant") && block.isWithinOrthant(), "a proof that suits this block was expected");
        Rational penalty = Rational.of(tokens.bigInteger(), tokens.denominator());
        tokens.endLine();
        Theorem shown = new ProofChecker(rest.penalised(penalty), tokens, stop).replay();
        require(
                shown.relation() != Theorem.Relation.BELOW && shown.level().signum() >= 0,
                "the proof before this line does not show copositivity");
    }

    private static List<Rational> fractions(Stream<BigInteger> numerators, BigInteger common) {
        return numerators.map(numerator -> Rational.of(numerator, common)).toList();
    }
}
