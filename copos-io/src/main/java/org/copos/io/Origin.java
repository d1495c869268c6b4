package org.copos.io;

import java.util.List;

/** Where an input came from. */
record Origin(String format, List<String> notes) {
    static final Origin MEMORY = new Origin("generated", List.of());
}
