package org.copos.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.io.internal.content.Origin;
import org.copos.io.internal.content.ProgramContent;

/** A program whose cones and set are still only named. */
public final class ProgramInput implements Input {
    private final ProgramContent content;

    ProgramInput(ProgramContent content) {
        this.content = content;
    }

    /** Wraps a program. Its set, and each cone other than the orthant, is kept whatever the resolver. */
    public static ProgramInput of(CopositiveProgram program) {
        return of(new ConicProgram(program, Set.of()));
    }

    /** The same with completely positive blocks. */
    public static ProgramInput of(ConicProgram conic) {
        CopositiveProgram program = conic.data();
        List<ProgramContent.NamedBlock> blocks = new ArrayList<>();
        for (Block block : program.constraints()) {
            Cone cone = block.cone();
            boolean named = !cone.isOrthant() && !cone.isWholeSpace() && !(cone instanceof PolyhedralCone);
            blocks.add(new ProgramContent.NamedBlock(
                    block,
                    named ? Optional.of(cone.name()) : Optional.empty(),
                    conic.completelyPositive().contains(blocks.size())));
        }
        return new ProgramInput(
                new ProgramContent(Origin.MEMORY, program, blocks, Optional.empty(), ProgramContent.Statement.PLAIN));
    }

    /**
     * The same minimisation of cᵀx, stated as a minimum of cᵀx + constant or as a maximum of −cᵀx + constant.
     *
     * @throws InvalidInputException if the constant is not finite, or the program is in completely positive form
     */
    public ProgramInput withObjective(boolean maximizes, double constant) {
        if (!Double.isFinite(constant) || isCompletelyPositive()) {
            throw new InvalidInputException("only a copositive program can be restated, and with a finite constant");
        }
        return with(new ProgramContent.Statement(maximizes, Rational.ofBinary(constant), false, names()));
    }

    /** With a name for each variable, or with none. */
    public ProgramInput withNames(List<String> names) {
        if (!names.isEmpty() && names.size() != content.core().dimension()) {
            throw new InvalidInputException(
                    names.size() + " names do not fit " + content.core().dimension() + " variables");
        }
        return with(
                new ProgramContent.Statement(maximizes(), exactConstant(), isCompletelyPositive(), List.copyOf(names)));
    }

    private ProgramInput with(ProgramContent.Statement statement) {
        return new ProgramInput(new ProgramContent(
                content.origin(), content.core(), content.blocks(), content.set(), statement, content.exact()));
    }

    /** Whether the file asks for a maximum. The {@link #builder} minimises all the same. */
    public boolean maximizes() {
        return content.statement().maximizes();
    }

    /** The constant term of the file's objective, which the {@link #builder} leaves out. */
    public double constant() {
        return content.statement().constant();
    }

    /** The {@link #constant} exactly as written. */
    public Rational exactConstant() {
        return content.statement().exactConstant();
    }

    /**
     * The {@link #builder}'s program exactly as written, so that 0.1 is 1/10.
     *
     * @throws InvalidInputException if it was read without {@link ReadOptions#withExact}, if it is completely
     *     positive in whole or in part, or if S is not a polyhedron
     */
    public ExactProgram exact(Resolver resolver) {
        if (isCompletelyPositive() || hasCompletelyPositiveBlock()) {
            throw new InvalidInputException(
                    "proofs do not take a completely positive block; state the dual, which is copositive");
        }
        return content.exact().apply(resolved(resolver).build());
    }

    /** One name for each variable, or none. They come from the file as they are, so escape them for display. */
    public List<String> names() {
        return content.statement().names();
    }

    /**
     * Whether the file is in the completely positive standard form. The {@link #builder} then holds its dual: minimise
     * −bᵀy with C − Σ y_i A_i copositive, and with −C for a maximum. The multiplier of that block is X.
     */
    public boolean isCompletelyPositive() {
        return content.statement().completelyPositive();
    }

    /**
     * Turns a value of the {@link #builder}'s objective into one of the file's. It reverses the order, and so turns
     * lower bounds into upper ones, if just one of {@link #maximizes} and {@link #isCompletelyPositive} holds.
     */
    public double objective(double value) {
        return content.statement().negates() ? constant() - value : constant() + value;
    }

    /** Whether a block is of the kind {@code completely-positive}, so that only {@link #conic} gives the program. */
    public boolean hasCompletelyPositiveBlock() {
        return content.blocks().stream().anyMatch(ProgramContent.NamedBlock::completelyPositive);
    }

    /** The program, whatever the kinds of its blocks. */
    public ConicProgram conic(Resolver resolver) {
        return new ConicProgram(
                resolved(resolver).build(),
                IntStream.range(0, content.blocks().size())
                        .filter(k -> content.blocks().get(k).completelyPositive())
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    /**
     * A new builder that holds the whole program, so that the caller can still change its start or radius.
     *
     * @throws InvalidInputException if it {@link #hasCompletelyPositiveBlock}
     */
    public CopositiveProgram.Builder builder(Resolver resolver) {
        if (hasCompletelyPositiveBlock()) {
            throw new InvalidInputException(
                    "a block is completely positive, so this is no copositive program; ProgramInput.conic gives it");
        }
        return resolved(resolver);
    }

    private CopositiveProgram.Builder resolved(Resolver resolver) {
        CopositiveProgram core = content.core();
        Optional<Map<String, ?>> set = content.set();
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(core.cost()).start(core.start());
        for (ProgramContent.NamedBlock named : content.blocks()) {
            Block block = named.block();
            Cone cone = block.cone() instanceof PolyhedralCone on
                    ? ConeSection.cut(resolver.cone(named.cone(), block.order()), on)
                    : block.cone().isOrthant() ? resolver.cone(named.cone(), block.order()) : block.cone();
            builder.subjectTo(new Block(block.constant(), block.coefficients(), cone));
        }
        core.linearConstraints().forEach(builder::subjectTo);
        core.radius().ifPresent(builder::radius);
        return builder.over(
                set.isPresent() ? resolver.set(core.dimension(), Parameters.of("set", set.get())) : core.set());
    }

    @Override
    public String format() {
        return content.origin().format();
    }

    @Override
    public List<String> notes() {
        return content.origin().notes();
    }

    ProgramContent content() {
        return content;
    }
}
