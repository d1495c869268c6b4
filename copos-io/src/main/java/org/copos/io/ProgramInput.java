package org.copos.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.content.Origin;
import org.copos.io.internal.content.ProgramContent;

/** A copositive program whose cones and set are still only named. */
public final class ProgramInput implements Input {
    private final ProgramContent content;

    ProgramInput(ProgramContent content) {
        this.content = content;
    }

    /** Wraps a program. Its set, and each cone other than the orthant, is kept whatever the resolver. */
    public static ProgramInput of(CopositiveProgram program) {
        List<ProgramContent.NamedBlock> blocks = new ArrayList<>();
        for (Block block : program.constraints()) {
            Cone cone = block.cone();
            blocks.add(new ProgramContent.NamedBlock(
                    block, cone.isOrthant() ? Optional.empty() : Optional.of(cone.name())));
        }
        return new ProgramInput(new ProgramContent(Origin.MEMORY, program, blocks, Optional.empty()));
    }

    /** A new builder that holds the whole program, so that the caller can still change its start or radius. */
    public CopositiveProgram.Builder builder(Resolver resolver) {
        CopositiveProgram core = content.core();
        Optional<Map<String, ?>> set = content.set();
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(core.cost()).start(core.start());
        for (ProgramContent.NamedBlock named : content.blocks()) {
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
