package org.copos.core.internal.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.copos.api.Evidence;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.search.SectionOracle;
import org.jspecify.annotations.Nullable;

/** Chooses among oracles by their offers. As an {@link Oracle}, it is what a request hands on as its delegate. */
final class OracleChoice implements Oracle {
    /** A plain lambda: those that Comparator's factories make are serializable, and slow to start. */
    private static final Comparator<Pick> PREFERENCE = (a, b) -> a.offer.guarantee() == b.offer.guarantee()
            ? Double.compare(a.offer.cost(), b.offer.cost())
            : a.offer.guarantee().compareTo(b.offer.guarantee());

    private final List<CheckedOracle> eligible;
    private final List<CheckedOracle> installed;
    private @Nullable CheckedOracle sections;

    /** An oracle, the request as that oracle is to get it, and what it offered. */
    record Pick(CheckedOracle oracle, OracleRequest request, Offer offer) {
        Finding minimize() {
            return oracle.minimize(request, offer.guarantee());
        }

        List<Candidate> scout() {
            return oracle.scout(request);
        }
    }

    private OracleChoice(List<CheckedOracle> eligible, List<CheckedOracle> installed) {
        this.eligible = eligible;
        this.installed = installed;
    }

    static OracleChoice of(Settings settings) {
        Plugins plugins =
                settings.plugins().orElseGet(settings.oracle().isPresent() ? Plugins::none : Plugins::discover);
        List<CheckedOracle> installed =
                plugins.all(Oracle.class).stream().map(CheckedOracle::new).toList();
        if (settings.oracle().isEmpty() && settings.oracleId().equals("auto")) {
            return new OracleChoice(installed, installed);
        }
        Oracle chosen = settings.oracle().orElseGet(() -> plugins.oracle(settings.oracleId()));
        return new OracleChoice(List.of(new CheckedOracle(chosen)), installed);
    }

    /** The oracles that ship with copos: the one that the settings name if it is among them, and otherwise all. */
    static OracleChoice builtIn(Settings settings, boolean named) {
        List<CheckedOracle> shipped = settings.plugins().orElseGet(Plugins::discover).all(Oracle.class).stream()
                .map(CheckedOracle::new)
                .filter(CheckedOracle::isBuiltIn)
                .toList();
        return new OracleChoice(
                shipped.stream()
                        .filter(oracle -> !named || oracle.id().equals(settings.oracleId()))
                        .toList(),
                shipped);
    }

    /** The best offer, or a {@link DeclinedException} with every reason. */
    Pick pick(OracleRequest request) {
        if (EigenvectorOracle.takes(request)) {
            return ask(new CheckedOracle(new EigenvectorOracle()), request);
        }
        // An oracle that the user named gets a curved section as it is, and most decline it.
        boolean section = SectionOracle.shapeOf(request)
                .filter(shape ->
                        eligible.equals(installed) || shape.hasOnly(ConeShape.Kind.ORTHANT, ConeShape.Kind.FREE))
                .isPresent();
        List<Pick> picks = (section ? List.of(sections()) : eligible)
                .stream().map(oracle -> ask(oracle, request)).toList();
        return picks.stream()
                .filter(pick -> !pick.offer().isDeclined())
                .min(PREFERENCE)
                .orElseThrow(() -> new DeclinedException(
                        picks.stream()
                                .map(pick -> pick.offer().refusalKind())
                                .min(Comparator.naturalOrder())
                                .orElse(DeclinedException.Kind.ORACLE),
                        refusals(picks)));
    }

    private CheckedOracle sections() {
        if (sections == null) {
            sections =
                    new CheckedOracle(new SectionOracle(this), eligible.stream().allMatch(CheckedOracle::isBuiltIn));
        }
        return sections;
    }

    /** One oracle's offer. Its delegate leaves it out, so that delegation cannot go round in a circle. */
    Pick ask(CheckedOracle oracle, OracleRequest request) {
        List<CheckedOracle> others = new ArrayList<>(installed);
        others.removeIf(other -> other.id().equals(oracle.id()));
        OracleRequest complete = others.isEmpty() ? request : request.withDelegate(new OracleChoice(others, others));
        return new Pick(oracle, complete, oracle.assess(complete));
    }

    private static String refusals(List<Pick> picks) {
        if (picks.isEmpty()) {
            return "no oracle is installed: add copos-oracle-bnb, or another, to the class or module path";
        }
        return picks.stream()
                .map(pick -> "oracle '" + pick.oracle().id() + "' declined: "
                        + pick.offer().refusal().orElseThrow())
                .collect(Collectors.joining("; "));
    }

    @Override
    public String id() {
        return "auto";
    }

    @Override
    public String description() {
        return "the installed oracle that offers the strongest guarantee at the lowest cost";
    }

    @Override
    public Offer assess(OracleRequest request) {
        try {
            return pick(fresh(request)).offer();
        } catch (DeclinedException e) {
            return Offer.decline(e.kind(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        Finding finding = pick(fresh(request)).minimize();
        OracleAnswer answer = (finding.candidates().isEmpty()
                        ? OracleAnswer.withoutPoint()
                        : OracleAnswer.of(points(finding.candidates())))
                .withStopped(finding.stopped())
                .withWork(finding.work());
        for (String note : finding.notes()) {
            answer = answer.withNote(note);
        }
        return finding.evidence() == Evidence.HEURISTIC
                ? answer
                : answer.withLowerBound(finding.lowerBound(), finding.evidence());
    }

    /** Scouting promises nothing, so a request that every oracle declines just finds no points. */
    @Override
    public List<double[]> scout(OracleRequest request) {
        try {
            return points(pick(fresh(request)).scout());
        } catch (DeclinedException e) {
            return List.of();
        }
    }

    /** The request without the delegate that led here, which the last oracle left would otherwise be handed again. */
    private static OracleRequest fresh(OracleRequest request) {
        OracleRequest copy = request.forSubproblem(request.subproblem())
                .withWarmStarts(request.warmStarts())
                .withListener(request.listener());
        return request.cutoff().isPresent() ? copy.withCutoff(request.cutoff().getAsDouble()) : copy;
    }

    private static List<double[]> points(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::point).toList();
    }
}
