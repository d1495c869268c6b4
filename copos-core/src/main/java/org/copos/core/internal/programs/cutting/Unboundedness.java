package org.copos.core.internal.programs.cutting;

import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.oracle.DeclinedException;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.outcome.SolveStage;
import org.copos.core.internal.programs.presolve.Presolve;
import org.copos.core.internal.programs.reduction.FacialReduction;
import org.copos.core.internal.runtime.Run;

/** The searches for a certificate that a program is unbounded or infeasible. */
final class Unboundedness {
    private final Model model;
    private final Run run;
    private final Presolve presolve;
    private final Searches searches;
    private final Results results;
    private final Verdict verdict;

    Unboundedness(Model model, Run run, Presolve presolve, Searches searches, Results results, Verdict verdict) {
        this.model = model;
        this.run = run;
        this.presolve = presolve;
        this.searches = searches;
        this.results = results;
        this.verdict = verdict;
    }

    /** An objective can draw the iterates away from the cuts that would show infeasibility. */
    Optional<Outcome> contradiction(ProximalSearch known) {
        if (!run.stages().allows(SolveStage.INFEASIBILITY)) {
            return Optional.empty();
        }
        ProximalSearch points = searches.start(model.feasibility(), known);
        try {
            End end = points.advance(50 + 5L * model.dimension());
            run.stages()
                    .log(
                            SolveStage.INFEASIBILITY,
                            end == End.INFEASIBLE ? "the cuts contradict each other" : "found no contradiction");
            return end == End.INFEASIBLE ? results.answer(points, end) : Optional.empty();
        } catch (DeclinedException e) {
            return Optional.empty();
        }
    }

    /** Either there is a ray, or the search gains the cuts that exclude one, and so bound its objective. */
    Optional<Outcome> ray(ProximalSearch search) {
        if (!run.stages().allows(SolveStage.RAY)) {
            return Optional.empty();
        }
        ProximalSearch rays = searches.start(model.recession(), search);
        End end;
        try {
            end = rays.advance(30);
            if (end != End.INFEASIBLE && rayOf(rays, end).isEmpty()) {
                Optional<Outcome> simple = simpleRay(search);
                if (simple.isPresent()) {
                    return simple;
                }
                end = end == End.PAUSED ? rays.advance(500 + 50L * model.dimension()) : end;
            }
        } catch (DeclinedException e) {
            run.note("The oracle declined to check a ray, which takes an exact search.");
            end = End.STUCK;
        }
        Optional<KnownPoint> ray = rayOf(rays, end);
        if (ray.isEmpty()) {
            run.stages().log(SolveStage.RAY, end == End.INFEASIBLE ? "the cuts exclude one" : "found none");
            search.learn(rays.cuts());
        }
        return ray.map(found -> along(found.x(), found.evidence(), search));
    }

    private Optional<KnownPoint> rayOf(ProximalSearch rays, End end) {
        return rays.accepted().filter(point -> end == End.SOLVED && point.backed() && isRay(point.x()));
    }

    private boolean isRay(double[] direction) {
        return verdict.checkRay(direction).doubt().isEmpty();
    }

    /** Cuts only approach a ray on the boundary of the recession cone. Facial reduction's steps land on it. */
    Optional<Outcome> simpleRay(ProximalSearch known) {
        return model.set().asPolyhedron().isEmpty() || !run.stages().allows(SolveStage.RAY)
                ? Optional.empty()
                : new FacialReduction(model.recession().program(), presolve, run.stop())
                        .directions()
                        .filter(this::isRay)
                        .findFirst()
                        .map(ray -> along(ray, Evidence.NUMERICAL, known));
    }

    /** A ray makes the program unbounded only if it has a feasible point. */
    private Outcome along(double[] ray, Evidence evidence, ProximalSearch known) {
        run.stages().log(SolveStage.RAY, "found one, and now looks for a feasible point");
        ProximalSearch points = searches.start(model.feasibility(), known);
        points.allowInner();
        known.accepted().filter(KnownPoint::feasible).ifPresent(point -> points.offer(point.at(points.model())));
        return results.alongRay(
                ray, verdict.checkRay(ray).assumptions().isEmpty(), evidence, points, searches.finish(points));
    }
}
