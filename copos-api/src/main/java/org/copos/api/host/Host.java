package org.copos.api.host;

import java.util.Optional;

/** What a search may rely on beyond its own process. */
public record Host(Optional<Store> store, Optional<Cluster> cluster) {
    public static final Host NONE = new Host(Optional.empty(), Optional.empty());

    public boolean isNone() {
        return store.isEmpty() && cluster.isEmpty();
    }

    public Host withStore(Store given) {
        return new Host(Optional.of(given), cluster);
    }

    public Host withCluster(Cluster given) {
        return new Host(store, Optional.of(given));
    }
}
