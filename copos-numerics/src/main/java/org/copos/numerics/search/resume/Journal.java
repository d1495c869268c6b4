package org.copos.numerics.search.resume;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.copos.api.Evidence;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Host;
import org.copos.api.host.Store;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;

/**
 * One request's place in the store, under a hash of its matrix, cone, accuracy and cutoff. It holds the open search,
 * and then the answer. A method that calls the oracle many times resumes by running again: it gets the very answers
 * that it got before, whatever the threads did, and so comes to ask the open question again.
 *
 * <p>Answers that took under a second are kept up to 64 MB. On a polyhedral cone a stopped relaxation keeps its
 * iterate, but each run prepares the cone and searches locally again, and the plain enumeration is not saved.
 */
public final class Journal {
    /** The answer of a search that took longer is saved at once, and however many there are. */
    private static final long CHEAP_NANOS = 1_000_000_000;

    public final Schedule schedule;
    private final Optional<Store> store;
    private final String key;
    private Optional<Decoder> open = Optional.empty();

    private Journal(Host host, String key) {
        schedule = new Schedule(host);
        store = host.store();
        this.key = key;
    }

    /** For a search that is neither saved nor handed out. */
    public static Journal none() {
        return new Journal(Host.NONE, "");
    }

    /** The saved answer, or else that of the search, which is saved unless it was stopped. */
    public static OracleAnswer answer(OracleRequest request, Function<Journal, OracleAnswer> search) {
        Host host = request.host();
        if (host.store().isEmpty()) {
            return search.apply(new Journal(host, ""));
        }
        Store store = host.store().get();
        Journal journal = new Journal(host, Encoder.hash(out -> writeQuestion(out.text("minimum"), request)));
        journal.open = store.get(journal.key).map(Decoder::new);
        if (journal.open.isPresent() && journal.open.get().flag()) {
            return readAnswer(journal.open.get());
        }
        long start = System.nanoTime();
        OracleAnswer answer = search.apply(journal);
        if (!answer.stopped()) {
            byte[] state = Encoder.encode(out -> writeAnswer(out.flag(true), answer));
            if (System.nanoTime() - start < CHEAP_NANOS) {
                store.offer(journal.key, state);
            } else {
                store.save(journal.key, state);
            }
        }
        return answer;
    }

    /** What {@link #save} was last given, in an earlier run. */
    public Optional<Decoder> open() {
        return open;
    }

    public void save(Consumer<Encoder> state) {
        if (store.isPresent()) {
            schedule.save(key, Encoder.encode(out -> state.accept(out.flag(false))));
        }
    }

    /** Writes all that decides which answers are right. */
    public static void writeQuestion(Encoder out, OracleRequest request) {
        out.real(request.accuracy()).real(request.cutoff().orElse(Double.NaN));
        if (request.subproblem() instanceof PolyhedralSubproblem problem) {
            writeMatrix(out.flag(true), problem.matrix());
            out.constraints(problem.cone());
        } else {
            writeMatrix(out.flag(false), request.simplexMatrix().orElseThrow());
        }
    }

    public static OracleRequest readQuestion(Decoder in) {
        double accuracy = in.real();
        double cutoff = in.real();
        boolean isPolyhedral = in.flag();
        SymmetricMatrix matrix = readMatrix(in);
        OracleRequest request = isPolyhedral
                ? OracleRequest.of(new PolyhedralSubproblem(
                        matrix,
                        PolyhedralCone.of(matrix.order())
                                .withEqualities(in.points().toArray(double[][]::new))
                                .withInequalities(in.points().toArray(double[][]::new))
                                .withComplementary(in.list(Decoder::integers).toArray(int[][]::new))))
                : OracleRequest.of(matrix);
        return (Double.isNaN(cutoff) ? request : request.withCutoff(cutoff)).withAccuracy(accuracy);
    }

    private static void writeMatrix(Encoder out, SymmetricMatrix matrix) {
        out.integer(matrix.order()).entries(matrix);
    }

    private static SymmetricMatrix readMatrix(Decoder in) {
        int order = in.integer();
        double[][] rows = new double[order][order];
        for (int i = in.integer(); i >= 0; i = in.integer()) {
            int j = in.integer();
            rows[i][j] = in.real();
            rows[j][i] = rows[i][j];
        }
        return SymmetricMatrix.of(rows);
    }

    private static void writeAnswer(Encoder out, OracleAnswer answer) {
        out.points(answer.points()).real(answer.lowerBound()).count(answer.work());
        out.list(answer.notes(), (note, same) -> out.text(note));
    }

    private static OracleAnswer readAnswer(Decoder in) {
        List<double[]> points = in.points();
        OracleAnswer answer = (points.isEmpty() ? OracleAnswer.withoutPoint() : OracleAnswer.of(points))
                .withLowerBound(in.real(), Evidence.NUMERICAL)
                .withWork(in.count());
        for (String note : in.list(Decoder::text)) {
            answer = answer.withNote(note);
        }
        return answer;
    }
}
