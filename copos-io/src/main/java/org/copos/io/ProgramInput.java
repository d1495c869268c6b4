package org.copos.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;

/** A copositive program whose cones and set are still only named. */
public final class ProgramInput implements Input {
    private final Origin origin;
    private final CopositiveProgram core;
    private final List<NamedBlock> blocks;
    private final Optional<Map<String, ?>> set;

    /** A block, with the text that describes its cone. */
    record NamedBlock(Block block, Optional<String> cone) {}

    /** Everything but the blocks and a named set is taken from {@code core}. */
    ProgramInput(Origin origin, CopositiveProgram core, List<NamedBlock> blocks, Optional<Map<String, ?>> set) {
        this.origin = origin;
        this.core = core;
        this.blocks = List.copyOf(blocks);
        this.set = set;
    }

    /** Wraps a program. Its set, and each cone other than the orthant, is kept whatever the resolver. */
    public static ProgramInput of(CopositiveProgram program) {
        List<NamedBlock> blocks = new ArrayList<>();
        for (Block block : program.constraints()) {
            Cone cone = block.cone();
            blocks.add(new NamedBlock(block, cone.isOrthant() ? Optional.empty() : Optional.of(cone.name())));
        }
        return new ProgramInput(Origin.MEMORY, program, blocks, Optional.empty());
    }

    /** A new builder that holds the whole program, so that the caller can still change its start or radius. */
    public CopositiveProgram.Builder builder(Resolver resolver) {
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(core.cost()).start(core.start());
        for (NamedBlock named : blocks) {
            Block block = named.block();
            Cone cone = block.cone().isOrthant() ? resolver.cone(named.cone(), block.order()) : block.cone();
            builder.subjectTo(new Block(block.constant(), block.coefficients(), cone));
        }
        core.linearConstraints().forEach(builder::subjectTo);
        core.radius().ifPresent(builder::radius);
        return builder.over(
                set.isPresent() ? resolver.set(core.dimension(), Parameters.of("set", set.get())) : core.set());
    }

    @Override
    public String format() {
        return origin.format();
    }

    @Override
    public List<String> notes() {
        return origin.notes();
    }

    CopositiveProgram core() {
        return core;
    }

    List<NamedBlock> blocks() {
        return blocks;
    }

    Optional<Map<String, ?>> set() {
        return set;
    }
}
