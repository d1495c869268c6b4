package org.copos.io.internal.content;

import java.util.List;

/** Where an input came from. */
public record Origin(String format, List<String> notes) {
    public static final Origin MEMORY = new Origin("generated", List.of());
}
