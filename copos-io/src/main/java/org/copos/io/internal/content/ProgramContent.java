package org.copos.io.internal.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;

/** A program, always as a minimisation. Everything but the blocks and a named set is in {@code core}. */
public record ProgramContent(
        Origin origin,
        CopositiveProgram core,
        List<NamedBlock> blocks,
        Optional<Map<String, ?>> set,
        Statement statement,
        Function<CopositiveProgram, ExactProgram> exact)
        implements Content {
    /** For a program whose doubles are its data. */
    public ProgramContent(
            Origin origin,
            CopositiveProgram core,
            List<NamedBlock> blocks,
            Optional<Map<String, ?>> set,
            Statement statement) {
        this(origin, core, blocks, set, statement, ExactProgram::of);
    }

    /** With the way to state it in fractions, once its cones and its set are resolved. */
    public ProgramContent asWritten(Reading reading, Function<CopositiveProgram, ExactProgram> written) {
        return new ProgramContent(
                origin,
                core,
                blocks,
                set,
                statement,
                reading.options().exact()
                        ? written
                        : rounded -> {
                            throw new InvalidInputException(
                                    "a proof needs a program that was read with its exact entries");
                        });
    }

    /** A block, with the text that describes its cone. */
    public record NamedBlock(Block block, Optional<String> cone, boolean completelyPositive) {
        public NamedBlock(Block block, Optional<String> cone) {
            this(block, cone, false);
        }
    }

    /** How the file states the program. In the completely positive form, the program is the dual of the file's. */
    public record Statement(boolean maximizes, Rational exactConstant, boolean completelyPositive, List<String> names) {
        public static final Statement PLAIN = new Statement(false, Rational.ZERO, false, List.of());

        public double constant() {
            return exactConstant.doubleValue();
        }

        /** Whether the program's objective is minus the file's. */
        public boolean negates() {
            return maximizes != completelyPositive;
        }
    }

    /**
     * The dual of: minimise ⟨C, X⟩ subject to ⟨A_i, X⟩ = b_i and X completely positive. That is to maximise bᵀy with
     * C − Σ y_i A_i copositive. A maximum is taken as the minimum for −C. The block holds C and the A_i.
     */
    public static ProgramContent dualOf(Origin origin, NamedBlock primal, double[] b, Statement statement) {
        NamedBlock block = new NamedBlock(flipped(primal.block(), statement), primal.cone());
        return new ProgramContent(
                origin,
                CopositiveProgram.minimize(Negation.of(b)).build(),
                List.of(block),
                Optional.empty(),
                statement);
    }

    /** Turns the C and A_i of the completely positive form into the block of its dual, and back. */
    public static Block flipped(Block block, Statement statement) {
        Map<Integer, SymmetricMatrix> negated = new HashMap<>();
        for (int variable : block.variables()) {
            negated.put(variable, Negation.of(block.coefficients().get(variable)));
        }
        SymmetricMatrix constant = statement.maximizes() ? Negation.of(block.constant()) : block.constant();
        return Block.of(constant, block.coefficients().size(), negated, block.cone());
    }
}
