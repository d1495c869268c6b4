package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.Kernels;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Journal;

/** One request: a local search, and then {@link Pass}es until one is complete. Values are shares of {@link #scale}. */
final class Minimization {
    private static final long REPORT_NANOS = 50_000_000;

    final PreparedCone cone;
    final SymmetricMatrix matrix;
    final OracleRequest request;

    /** A power of two near the largest entry of Q. */
    final double scale;

    /** The gap allowed between the value and the bound. */
    final double gap;

    private final double cutoff;
    private final double ceiling;
    private final double[][] form;
    final Incumbents incumbents;
    final AtomicLong nodes = new AtomicLong();
    private final Object saving = new Object();
    private Journal journal = Journal.none();
    private long reportedAt = System.nanoTime();
    private double bound;

    Minimization(PreparedCone cone, SymmetricMatrix matrix, OracleRequest request) {
        this.cone = cone;
        this.matrix = matrix;
        this.request = request;
        scale = matrix.maxAbs() == 0 ? 1 : Math.scalb(1.0, Math.getExponent(matrix.maxAbs()));
        double asked = request.accuracy() == 0 ? Tolerances.DEFAULT_GAP : request.accuracy() / scale;

        cutoff = request.cutoff().orElse(Double.NEGATIVE_INFINITY);
        ceiling = matrix.max() / scale + 2;
        form = cone.form(matrix, 0, scale);
        double terms = Arrays.stream(form)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
        double size = Math.min(1, terms / cone.leastTotal / cone.leastTotal);
        gap = Math.min(1, Math.max(Tolerances.finestGap(cone.size) * size, asked));
        normalize(form);
        incumbents = new Incumbents(cone, matrix, request.stop());
        bound = matrix.min() / scale;
    }

    /** Scales a matrix by a power of two, so that its entries are at most 1, and returns the divisor. */
    static double normalize(double[][] form) {
        double largest = 0;
        for (double[] row : form) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        double divisor = largest == 0 ? 1 : Math.scalb(2.0, Math.getExponent(largest));
        for (double[] row : form) {
            Kernels.scale(1 / divisor, row, row.length);
        }
        return divisor;
    }

    List<double[]> scout() {
        localSearch(-1).start(request);
        return incumbents.points();
    }

    OracleAnswer run() {
        return Journal.answer(request, given -> {
            journal = given;
            scout();
            return search();
        });
    }

    /** The exact search, from whatever points are known. */
    OracleAnswer search() {
        boolean isComplete = false;
        Optional<Pass> saved = journal.open().flatMap(this::restore);
        while (!isComplete && !isBelowCutoff() && !request.stop().isRaised()) {
            Pass pass = saved.orElseGet(() -> new Pass(this));
            saved = Optional.empty();
            pass.run();
            if (!pass.isComplete() && !pass.isOver()) {
                new Rounds(this, pass, journal.schedule).run();
            }
            bound = Math.max(bound, pass.bound());
            isComplete = pass.isComplete() || bound >= threshold() - gap / 2;
            if (!isComplete && request.stop().isRaised()) {
                save(pass);
            }
        }
        List<double[]> points = incumbents.points();
        // No point has a value above Q's largest entry.
        boolean isEmpty = points.isEmpty() && bound > matrix.max() / scale;
        double claim = isEmpty ? Double.POSITIVE_INFINITY : Math.min(bound * scale, incumbents.bestValue());
        OracleAnswer answer = (points.isEmpty() ? OracleAnswer.withoutPoint() : OracleAnswer.of(points))
                .withLowerBound(claim, Evidence.NUMERICAL)
                .withStopped(!isComplete && !isBelowCutoff())
                .withWork(nodes.get());
        return isComplete && !isBelowCutoff() && bound < threshold() - gap / 2
                ? answer.withNote("Rounding kept the bound from meeting the accuracy: the cone is badly scaled.")
                : answer;
    }

    /** Whether the pass should leave this process. */
    boolean isClusterDue() {
        return journal.schedule.isClusterDue();
    }

    void saveIfDue(Pass pass) {
        if (journal.schedule.isSaveDue()) {
            synchronized (saving) {
                if (journal.schedule.isSaveDue()) {
                    save(pass);
                }
            }
        }
    }

    /** The points are read after the pass, so that they include each one against which a subtree was closed. */
    void save(Pass pass) {
        journal.save(out -> out.bytes(Encoder.encode(pass::write))
                .points(incumbents.points())
                .real(bound)
                .count(nodes.get()));
    }

    private Optional<Pass> restore(Decoder in) {
        Decoder pass = new Decoder(in.bytes());
        incumbents.restore(in.points());
        bound = Math.max(bound, in.real());
        count(in.count());
        return Pass.read(this, pass);
    }

    /** Half the gap under the value to beat. While there is none, it lies above every value. */
    double threshold() {
        double target = Math.min(incumbents.bestValue(), request.cutoff().orElse(Double.POSITIVE_INFINITY));
        return Math.min(target / scale, ceiling) - gap / 2;
    }

    boolean isBelowCutoff() {
        return incumbents.bestValue() < cutoff;
    }

    LocalSearch localSearch(int stream) {
        return new LocalSearch(cone, form, incumbents, request.stop(), request.seed() + stream);
    }

    void count(long more) {
        nodes.addAndGet(more);
    }

    synchronized void report(Pass pass) {
        if (System.nanoTime() - reportedAt >= REPORT_NANOS) {
            reportedAt = System.nanoTime();
            double known = Math.min(incumbents.bestValue(), scale * Math.max(bound, pass.bound()));
            request.listener()
                    .accept(Progress.of(nodes.get(), "nodes")
                            .withFraction(pass.closedShare())
                            .withBounds(incumbents.bestValue(), known));
        }
    }
}
