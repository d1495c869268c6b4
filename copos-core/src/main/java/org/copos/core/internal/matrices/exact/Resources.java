package org.copos.core.internal.matrices.exact;

import java.util.function.Consumer;
import org.copos.api.Progress;
import org.copos.api.host.Host;
import org.copos.core.internal.runtime.Run;

/** What a proof may use, and where it reports. */
public record Resources(int threads, Consumer<Progress> listener, ProofFile file, Host host, Consumer<String> notes) {
    public static Resources of(Run run, ProofFile file) {
        return new Resources(
                run.settings().threads(), run::report, file, run.settings().host(), run::note);
    }

    static Resources modest() {
        return new Resources(1, progress -> {}, ProofFile.none(), Host.NONE, note -> {});
    }
}
