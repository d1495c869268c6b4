package org.copos.oracle.grid;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.BlockSearch;
import org.copos.api.search.Workload;

/** Tries every point of a finite set. */
record FiniteSearch(OracleRequest request, IndexSet.Finite set) implements Search {
    @Override
    public Offer offer() {
        return Offer.of(Guarantee.EXACT, workload().seconds());
    }

    @Override
    public OracleAnswer minimize() {
        BlockSearch search = BlockSearch.run(
                request,
                workload(),
                searcher -> searcher.searchRanges(set.size(), CALLS_PER_BLOCK, (first, size) -> {
                    for (int k = 0; k < size; k++) {
                        searcher.evaluate(set.point((int) first + k));
                    }
                }));
        return search.isComplete()
                ? search.answer().withLowerBound(search.value(), Evidence.NUMERICAL)
                : search.answer();
    }

    @Override
    public List<double[]> scout() {
        return List.of();
    }

    private Workload workload() {
        return new Workload(Math.log(set.size()), UNIT, SECONDS_PER_CALL);
    }
}
