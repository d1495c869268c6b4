package org.copos.io.internal.content;

/** What a reader makes of a file. Each kind stands behind one of the exported inputs. */
public sealed interface Content
        permits MatrixContent, StackContent, GraphContent, ProgramContent, QuadraticContent, PluginContent {
    Origin origin();
}
