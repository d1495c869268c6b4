package org.copos.io.internal.content;

import java.util.Optional;

/** The caller's options, as the readers see them. The decimal mark is '.' or ','. */
public record Choices(
        Optional<String> variable,
        Optional<Symmetry.Rule> symmetrize,
        Optional<Character> decimalMark,
        boolean exact) {}
