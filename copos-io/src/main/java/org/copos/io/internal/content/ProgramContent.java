package org.copos.io.internal.content;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;

/** A program. Everything but the blocks and a named set is in {@code core}. */
public record ProgramContent(
        Origin origin, CopositiveProgram core, List<NamedBlock> blocks, Optional<Map<String, ?>> set)
        implements Content {
    /** A block, with the text that describes its cone. */
    public record NamedBlock(Block block, Optional<String> cone) {}
}
