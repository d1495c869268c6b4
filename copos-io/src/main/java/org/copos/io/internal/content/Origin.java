package org.copos.io.internal.content;

import java.util.List;

/** Where an input came from. Each warning is also among the notes. */
public record Origin(String format, List<String> notes, List<String> warnings) {
    public static final Origin MEMORY = new Origin("generated", List.of(), List.of());
}
