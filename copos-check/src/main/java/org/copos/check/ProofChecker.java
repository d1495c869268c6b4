package org.copos.check;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.Theorem.Relation;
import org.copos.check.rules.Block;
import org.copos.check.rules.Form;
import org.copos.check.rules.Partition;
import org.copos.check.rules.Replay;
import org.copos.check.rules.Weights;

/** Replays a proof against a matrix. It does no search, and its memory does not grow with the length of the proof. */
public final class ProofChecker {
    /** The first line of a proof. */
    public static final String FORMAT = "copos-proof/1";

    private final ExactMatrix matrix;
    private final Tokens tokens;
    private final StopSignal stop;

    ProofChecker(ExactMatrix matrix, Tokens tokens, StopSignal stop) {
        this.matrix = matrix;
        this.tokens = tokens;
        this.stop = stop;
    }

    /**
     * What a proof shows about this matrix.
     *
     * @param proof compressed by gzip or not; it is read to its end and closed
     * @throws InvalidProofException if it is damaged, or a step fails; the message names the line
     * @throws java.util.concurrent.CancellationException if the signal is raised first
     */
    public static Theorem check(ExactMatrix matrix, InputStream proof, StopSignal stop)
            throws IOException, InvalidProofException {
        return read(proof, tokens -> new ProofChecker(matrix, tokens, stop).replay());
    }

    /** Reads a proof of either format. */
    interface Reader<T> {
        T read(Tokens tokens) throws IOException;
    }

    static <T> T read(InputStream proof, Reader<T> reader) throws IOException, InvalidProofException {
        try (proof;
                InputStream text = inflated(proof)) {
            Tokens tokens = new Tokens(text);
            try {
                T shown = reader.read(tokens);
                require(!tokens.hasNext(), "there is more after the end");
                return shown;
            } catch (IllegalArgumentException e) {
                throw new InvalidProofException("line " + tokens.line() + ": " + e.getMessage(), e);
            }
        } catch (EOFException e) {
            throw new InvalidProofException("the file is cut short", e);
        } catch (ZipException e) {
            throw new InvalidProofException("the compressed data are damaged", e);
        }
    }

    private static InputStream inflated(InputStream proof) throws IOException {
        PushbackInputStream input = new PushbackInputStream(proof);
        int first = input.read();
        if (first < 0) {
            throw new EOFException();
        }
        input.unread(first);
        return first == (GZIPInputStream.GZIP_MAGIC & 0xff) ? new GZIPInputStream(input, 1 << 16) : input;
    }

    Theorem replay() throws IOException {
        require(tokens.word().equals(FORMAT), "this is not a proof in the format " + FORMAT);
        tokens.endLine();
        require(tokens.word().equals("order"), "'order' was expected");
        long order = tokens.longInteger();
        if (order != matrix.order()) {
            throw new IllegalArgumentException("the proof is for order " + order + ", not " + matrix.order());
        }
        tokens.endLine();
        Theorem claim = claim();
        Form form = new Form(matrix, claim.level());
        if (claim.relation() == Relation.BELOW || claim.relation() == Relation.EQUAL) {
            require(tokens.word().equals("point"), "'point' was expected");
            int[] support = tokens.vertices(matrix.order());
            int sign = form.signAt(support, tokens.bigIntegers(support.length), stop);
            require(sign == (claim.relation() == Relation.BELOW ? -1 : 0), "the point does not have the value claimed");
            tokens.endLine();
        }
        Partition partition = new Partition(form, claim.relation() == Relation.ABOVE);
        String word = tokens.word();
        while (word.equals("block")) {
            word = block(partition);
        }
        require(word.equals("end"), "'block', 'weights', 'part' or 'end' was expected");
        require(claim.relation() == Relation.BELOW || partition.isProved(stop), "the blocks do not cover the matrix");
        tokens.endLine();
        return claim;
    }

    private Theorem claim() throws IOException {
        String word = tokens.word();
        Relation relation = Arrays.stream(Relation.values())
                .filter(known -> known.id().equals(word))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("a claim was expected"));
        Rational level = Rational.of(tokens.bigInteger(), tokens.denominator());
        tokens.endLine();
        return new Theorem(relation, level);
    }

    /** Replays a block, and returns the word after it. */
    private String block(Partition partition) throws IOException {
        int deflation = tokens.integer(Block.MAX_DEFLATION);
        Block block = partition.open(tokens.vertices(matrix.order()), deflation, stop);
        tokens.endLine();
        Replay replay = new Replay(block);
        while (true) {
            String word = tokens.word();
            if (word.equals("weights")) {
                int capacity = tokens.integer(Weights.WHOLE);
                int[] weights = tokens.integers(block.order(), Weights.WHOLE);
                int[] shares = tokens.integers(block.order(), Weights.WHOLE);
                require(block.weigh(capacity, weights, shares), "the weights do not fit the matrix");
                tokens.endLine();
            } else if (word.equals("part")) {
                replay.begin(tokens.vertices(block.order()), tokens.vertices(block.order()));
                tokens.endLine();
                while (replay.isOpen()) {
                    require(step(replay, block.order()), "the step does not hold for this matrix");
                    tokens.endLine();
                }
            } else {
                require(block.isProved(), "the block before this line has a subtree without a proof");
                return word;
            }
        }
    }

    private boolean step(Replay replay, int order) throws IOException {
        return switch (tokens.word()) {
            case "b" -> replay.branch(tokens.integer(order - 1));
            case "d" -> drop(replay, order);
            case "s" -> replay.signs(tokens.hasMore() ? tokens.integers(replay.depth(), Integer.MAX_VALUE) : null);
            case "q" -> cliques(replay, order);
            case "colouring" -> colouring(replay, order);
            case "factor" -> factor(replay, order);
            case "vector" -> replay.vector(tokens.bigIntegers(replay.depth()));
            case "semidefinite" -> replay.semidefinite(tokens.bigIntegers(tokens.hasMore() ? order : 0));
            case "tangent" -> tangent(replay, order);
            case "defer" -> replay.defer();
            default -> throw new IllegalArgumentException("a step was expected");
        };
    }

    private boolean drop(Replay replay, int order) throws IOException {
        do {
            if (!replay.drop(tokens.integer(order - 1))) {
                return false;
            }
        } while (tokens.hasMore());
        return true;
    }

    private boolean cliques(Replay replay, int order) throws IOException {
        int[] chains = new int[tokens.hasMore() ? order : 0];
        int length = 0;
        while (length < chains.length && tokens.hasMore()) {
            chains[length++] = tokens.integer(order - 1);
        }
        return replay.cliques(chains, length);
    }

    private boolean colouring(Replay replay, int order) throws IOException {
        int[] shares = new int[tokens.integer(order + 1)];
        int[][] classes = new int[shares.length][];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = tokens.integer(Weights.WHOLE);
            classes[k] = tokens.vertices(order);
        }
        return replay.colouring(shares, classes);
    }

    private boolean factor(Replay replay, int order) throws IOException {
        int[] vertices = tokens.vertices(order);
        int columns = tokens.integer(vertices.length);
        double unit = Math.scalb(1.0, -tokens.integer(100));
        double[][] factor = new double[vertices.length][];
        double[][] multipliers = new double[vertices.length][];
        for (int i = 0; i < vertices.length; i++) {
            factor[i] = multiples(Math.min(i + 1, columns), unit);
            multipliers[i] = multiples(replay.depth(), unit);
        }
        return replay.factor(vertices, factor, multipliers);
    }

    private boolean tangent(Replay replay, int order) throws IOException {
        double unit = Math.scalb(1.0, -tokens.integer(100));
        double[][] factor = new double[order][];
        double[][] w = new double[order][];
        double[][] multipliers = new double[order][];
        for (int i = 0; i < order; i++) {
            factor[i] = multiples(i + 1, unit);
            w[i] = multiples(1, unit);
            multipliers[i] = multiples(1, unit);
        }
        return replay.tangent(tokens.bigIntegers(order), factor, w, multipliers);
    }

    private double[] multiples(int count, double unit) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = (double) tokens.longInteger() * unit;
        }
        return values;
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
