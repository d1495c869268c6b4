package org.copos.api.oracle;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An oracle's reply to the question whether it takes a request. {@code auto} chooses the strongest guarantee, and the
 * lowest cost among those.
 */
public final class Offer {
    private final Guarantee guarantee;
    private final double cost;
    private final @Nullable Supplier<String> refusal;
    private final DeclinedException.Kind refusalKind;

    private Offer(
            Guarantee guarantee, double cost, @Nullable Supplier<String> refusal, DeclinedException.Kind refusalKind) {
        this.refusalKind = refusalKind;
        this.guarantee = guarantee;
        this.cost = cost;
        this.refusal = refusal;
    }

    /**
     * Accepts.
     *
     * @param cost a rough guess at the seconds that a typical request of this size takes
     */
    public static Offer of(Guarantee guarantee, double cost) {
        return new Offer(guarantee, cost, null, DeclinedException.Kind.ORACLE);
    }

    /** Declines, with one line that says why and what to try. */
    public static Offer decline(String reason) {
        return decline(DeclinedException.Kind.ORACLE, reason);
    }

    /** Declines, and says which setting stands in the way. */
    public static Offer decline(DeclinedException.Kind kind, String reason) {
        return decline(kind, () -> reason);
    }

    /** The same with a reason that takes work to word. Most refusals are never read. */
    public static Offer decline(DeclinedException.Kind kind, Supplier<String> reason) {
        return new Offer(Guarantee.NONE, Double.POSITIVE_INFINITY, reason, kind);
    }

    public boolean isDeclined() {
        return refusal != null;
    }

    /** The kind of the {@link #refusal}, if there is one. */
    public DeclinedException.Kind refusalKind() {
        return refusalKind;
    }

    /** The reason, if the oracle declined. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal).map(Supplier::get);
    }

    public Guarantee guarantee() {
        return guarantee;
    }

    public double cost() {
        return cost;
    }
}
