package org.copos.symcone.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.copos.api.Cone;
import org.copos.api.ConeProvider;
import org.copos.symcone.SymmetricCone;

/** Reads the text of {@code --cone}. */
public final class SymmetricConeProvider implements ConeProvider {
    private static final Set<String> KINDS = Set.of("orthant", "lorentz", "psd", "");

    public SymmetricConeProvider() {}

    @Override
    public String id() {
        return "symmetric";
    }

    @Override
    public String description() {
        return "lorentz:N, psd:N and products such as orthant:2,lorentz:3 (experimental)";
    }

    @Override
    public Optional<Cone> parse(String text) {
        boolean known = Arrays.stream(text.split(",", -1))
                .allMatch(
                        term -> KINDS.contains(term.replaceFirst("[:\\d].*", "").strip()));
        return known ? Optional.of(SymmetricCone.parse(text)) : Optional.empty();
    }
}
