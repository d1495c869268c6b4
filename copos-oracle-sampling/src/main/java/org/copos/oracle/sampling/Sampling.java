package org.copos.oracle.sampling;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.BlockSearch;
import org.copos.api.search.Workload;

/** What both oracles do: choose the number of samples, draw them, and say what that many show. */
final class Sampling {
    private static final String UNIT = "samples";
    private static final long UNGUARANTEED_SAMPLES = 4096;

    /** Sums of a few entries must not overflow. */
    private static final double LARGEST_ENTRY = 1e290;

    private final OracleRequest request;
    private final Population population;
    private final double phi;
    /** Present if the count does not follow from the accuracy. */
    private final OptionalLong fixedCount;

    private Sampling(OracleRequest request, Population population) {
        this.request = request;
        this.population = population;
        phi = request.failureProbability();
        if (!population.isBounded()) {
            fixedCount = OptionalLong.of(request.samples().orElse(UNGUARANTEED_SAMPLES));
        } else {
            fixedCount = anySampleIsBest() ? OptionalLong.empty() : request.samples();
        }
    }

    static Offer assess(OracleRequest request, Function<Form, Population> onSimplex) {
        try {
            return of(request, onSimplex).offer();
        } catch (DeclinedException e) {
            return Offer.decline(String.valueOf(e.getMessage()));
        }
    }

    static OracleAnswer minimize(OracleRequest request, Function<Form, Population> onSimplex) {
        Sampling sampling = of(request, onSimplex);
        sampling.offer().refusal().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        return sampling.run();
    }

    private static Sampling of(OracleRequest request, Function<Form, Population> onSimplex) {
        if (request.subproblem() instanceof FunctionSubproblem function) {
            if (function.indexSet() instanceof IndexSet.Box box) {
                return new Sampling(
                        request, new BoxPopulation(box, function.lipschitz().orElse(Double.POSITIVE_INFINITY)));
            }
            if (function.indexSet() instanceof IndexSet.Finite finite) {
                return new Sampling(request, new FinitePopulation(finite));
            }
        }
        SymmetricMatrix matrix = request.simplexMatrix()
                .orElseThrow(
                        () -> new DeclinedException("it samples only the simplex, an index box or a finite index set"));
        if (matrix.maxAbs() > LARGEST_ENTRY) {
            throw new DeclinedException("entries above 1e290 would overflow; scale the matrix down");
        }
        Form form = Form.of(matrix);
        return new Sampling(request, form.spread() == 0 ? new VertexPopulation(matrix) : onSimplex.apply(form));
    }

    private Offer offer() {
        if (fixedCount.isEmpty()) {
            return Workload.offer(
                    request,
                    Guarantee.PROBABILISTIC,
                    accuracy -> workload(SampleCounts.logSamples(population.logShare(accuracy), phi)),
                    "a fixed number of samples with a weaker guarantee");
        }
        Workload work = workload(Math.log((double) fixedCount.getAsLong()));
        if (!work.isAffordable(request) && Double.isInfinite(request.stop().remainingSeconds())) {
            return Offer.decline(
                    DeclinedException.Kind.SAMPLES, work + " would take too long; try fewer samples or a time limit");
        }
        return Offer.of(isVoid(design()) ? Guarantee.NONE : Guarantee.PROBABILISTIC, work.seconds());
    }

    private boolean anySampleIsBest() {
        return population.logShare(0) >= 0;
    }

    private Workload workload(double logCount) {
        return new Workload(logCount, UNIT, population.secondsPerSample());
    }

    private Population.Design design() {
        double logShare = fixedCount.isPresent()
                ? SampleCounts.logShare(fixedCount.getAsLong(), phi)
                : Math.min(0, population.logShare(request.accuracy()));
        return population.design(request.accuracy(), logShare);
    }

    private boolean isVoid(Population.Design design) {
        return fixedCount.isPresent() && !(design.error() < population.uselessError());
    }

    private OracleAnswer run() {
        Population.Design design = design();
        long count =
                fixedCount.orElseGet(() -> (long) SampleCounts.samples(population.logShare(request.accuracy()), phi));
        long base = new SplittableRandom(request.seed()).nextLong();
        BlockSearch search = BlockSearch.run(request, workload(Math.log((double) count)), searcher -> {
            Population.Drawer drawer = design.drawers().apply(searcher);
            // Each block has a stream of its own, so it does not matter which thread draws it.
            searcher.searchRanges(
                    count,
                    design.blockSize(),
                    (first, size) -> drawer.draw(new SplittableRandom(base + first).split(), size));
        });
        return conclude(search, design, count);
    }

    private OracleAnswer conclude(BlockSearch search, Population.Design design, long count) {
        OracleAnswer answer = search.answer();
        if (isVoid(design)) {
            return answer.withNote(
                    population.isBounded()
                            ? "With " + count + " samples the guarantee is void: this is only the best that was found."
                            : "Without a Lipschitz constant, nothing bounds the function between the samples.");
        }
        double floor = anySampleIsBest() ? search.value() : Math.min(population.floor(), search.value());
        if (anySampleIsBest() || !search.isComplete()) {
            return answer.withLowerBound(floor, Evidence.NUMERICAL);
        }
        answer = answer.withLowerBound(Math.max(floor, search.value() - design.error()), Evidence.PROBABILISTIC);
        boolean weaker = design.error() > request.accuracy() * (1 + 1e-9);
        if (!weaker && fixedCount.isEmpty()) {
            return answer;
        }
        return answer.withNote("With " + count + " samples the error is at most " + Workload.brief(design.error())
                + ", except with probability " + Workload.brief(phi)
                + (weaker && request.accuracy() > 0 ? ": weaker than the accuracy asked for." : "."));
    }
}
