package org.copos.cli;

import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A question that may be asked over another cone than the orthant. */
abstract class ConeQuestion extends Question {
    @Mixin
    private ConeOption cone = new ConeOption();

    @Override
    final Optional<String> cone() {
        return cone.text();
    }
}
