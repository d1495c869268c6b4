package org.copos.core.internal.exact;

import java.util.function.Consumer;
import org.copos.api.Progress;

/** What a proof may use, and where it reports. */
public record Resources(int threads, Consumer<Progress> listener, ProofFile file) {
    static Resources modest() {
        return new Resources(1, progress -> {}, ProofFile.none());
    }
}
