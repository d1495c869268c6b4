package org.copos.io;

import java.util.List;

/** What a file holds: a matrix, a graph, a copositive program, or a problem that a plugin builds. */
public sealed interface Input permits MatrixInput, GraphInput, ProgramInput, ProblemInput {
    /** The name of the file's format, such as {@code DIMACS binary}. */
    String format();

    /** What the user should be told about how the file was read. Each is one line that is safe to print. */
    List<String> notes();

    /**
     * Those of the {@link #notes} which say that data were dropped or changed. Show them even when asked to be quiet.
     */
    default List<String> warnings() {
        return Inputs.unwrap(this).origin().warnings();
    }
}
