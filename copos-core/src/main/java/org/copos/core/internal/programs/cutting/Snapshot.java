package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.core.Cut;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.sparse.SparseVector;

/**
 * A {@link ProximalSearch} between two rounds. Nothing that is claimed rests on it: a result is checked against the
 * data as any other is.
 */
@SuppressWarnings("ArrayRecordComponent")
record Snapshot(Position position, Phase phase, Counters counters, double[] margins, double[] pace) {
    /**
     * Written first. Points are written in the program's own variables and cones, so a release whose method differs can
     * still start from them.
     */
    private static final int LAYOUT = 2;

    /** The same layout, before there was a presolve. Its weights are in other units. */
    private static final int RELEASED_LAYOUT = 1;

    /** The master's inequalities and its last solution, the next problem for it, and the best bound. */
    record Position(
            List<Inequality> inequalities,
            Map<Inequality, Double> active,
            double[] point,
            double[] centre,
            double step,
            Dual dual) {
        static Position of(Master master, double[] centre, double step, Dual dual) {
            return new Position(
                    List.copyOf(master.inequalities), master.multipliers(), master.point(), centre, step, dual);
        }
    }

    /** The rounds of the stretch and of the solve, the oracle's requests, and the search's fields of these names. */
    record Counters(long done, long rounds, long requests, int idleRounds, double strictness) {}

    /** The search's linear constraints and facets are {@code fixed}, and are written as their places in that list. */
    byte[] encode(Units units, List<Inequality> fixed) {
        Map<Inequality, Integer> places = new LinkedHashMap<>();
        fixed.forEach(row -> places.put(row, places.size()));
        return Encoder.encode(out -> {
            Writer writer = new Writer(out.integer(LAYOUT), units, places);
            writer.write(position);
            out.flag(phase.restorationStart != null);
            Optional.ofNullable(phase.restorationStart).ifPresent(writer::write);
            out.count(counters.done)
                    .count(counters.rounds)
                    .count(counters.requests)
                    .count(phase.restorationLimit);
            out.integer(counters.idleRounds)
                    .real(counters.strictness)
                    .flag(phase.projecting)
                    .flag(phase.afterSecondOrder);
            out.flag(phase.unboundednessSuspected).flag(phase.nonAttainmentSuspected);
            out.reals(margins).reals(pace);
        });
    }

    static Snapshot decode(byte[] bytes, Model model, List<Inequality> fixed) {
        Decoder in = new Decoder(bytes);
        int layout = in.integer();
        if (layout != LAYOUT && layout != RELEASED_LAYOUT) {
            throw new InvalidInputException("the checkpoint holds cutting planes as a later release saves them");
        }
        Reader reader = new Reader(in, model, fixed, layout == LAYOUT);
        Position position = reader.position();
        Phase phase = new Phase();
        phase.restorationStart = in.flag() ? reader.position() : null;
        long[] counts = {in.count(), in.count(), in.count()};
        phase.restorationLimit = in.count();
        Counters counters = new Counters(counts[0], counts[1], counts[2], in.integer(), in.real());
        phase.projecting = in.flag();
        phase.afterSecondOrder = in.flag();
        phase.unboundednessSuspected = in.flag();
        phase.nonAttainmentSuspected = in.flag();
        return new Snapshot(position, phase, counters, in.reals(), in.reals());
    }

    /**
     * The points of the cuts in a state of the released layout, with weight 1, or none if it is anything else. Such a
     * state is not found by its key where the presolve changes the program.
     */
    static List<Cut> releasedCuts(byte[] bytes) {
        List<Cut> cuts = new ArrayList<>();
        try {
            Decoder in = new Decoder(bytes);
            for (int left = in.integer() == RELEASED_LAYOUT ? in.integer() : 0; left > 0; left--) {
                in.shared(Object.class, same -> {
                    if (in.integer() < 0 && in.flag()) {
                        cuts.add(Cut.of(in.integer(), in.points().get(0), 1));
                    }
                    return in.count();
                });
            }
        } catch (RuntimeException e) {
            // The state is an oracle's, or goes on with a tangent of S. The caller checks each cut against its cone.
            return cuts;
        }
        return cuts;
    }

    private record Writer(Encoder out, Units units, Map<Inequality, Integer> places) {
        void write(Position position) {
            out.list(position.inequalities, (inequality, same) -> write(inequality));
            write(position.active);
            out.reals(units.times(position.point))
                    .reals(units.times(position.centre))
                    .real(position.step);
            write(position.dual.weights());
            out.real(position.dual.bound()).real(position.dual.terms());
        }

        void write(Map<Inequality, Double> weights) {
            out.list(weights.entrySet(), (entry, same) -> {
                write(entry.getKey());
                out.real(entry.getValue());
            });
        }

        void write(Inequality inequality) {
            out.shared(inequality, (same, again) -> {
                out.integer(places.getOrDefault(inequality, -1));
                if (inequality.kind == Inequality.Kind.CUT) {
                    out.flag(true).integer(inequality.index).points(List.of(inequality.point));
                } else if (!places.containsKey(inequality)) {
                    out.flag(false).reals(inequality.normal.values()).integers(inequality.normal.indices());
                    out.real(inequality.bound);
                }
                out.count(inequality.lastUsed);
            });
        }
    }

    private record Reader(Decoder in, Model model, List<Inequality> fixed, boolean sameUnits) {
        Position position() {
            return new Position(
                    in.list(same -> inequality()),
                    weights(),
                    model.units().divide(in.reals()),
                    model.units().divide(in.reals()),
                    in.real(),
                    dual());
        }

        Dual dual() {
            Dual saved = new Dual(weights(), in.real(), in.real());
            return sameUnits ? saved : Dual.NONE;
        }

        Map<Inequality, Double> weights() {
            Map<Inequality, Double> weights = new LinkedHashMap<>();
            in.list(same -> Map.entry(inequality(), in.real()))
                    .forEach(entry -> weights.put(entry.getKey(), entry.getValue()));
            return weights;
        }

        Inequality inequality() {
            return Objects.requireNonNull(in.shared(Inequality.class, same -> {
                int place = in.integer();
                Inequality inequality = place >= 0 ? fixed.get(place) : in.flag() ? cut() : tangent();
                inequality.lastUsed = in.count();
                return inequality;
            }));
        }

        Inequality cut() {
            int index = in.integer();
            return Inequality.cut(
                    model.program().constraints().get(index), index, in.points().get(0), model.units());
        }

        Inequality tangent() {
            double[] values = in.reals();
            double[] normal = new SparseVector(in.integers(), values).toDense(model.dimension());
            return Inequality.linear(
                    Inequality.Kind.TANGENT,
                    -1,
                    SparseVector.of(model.units().divide(normal)),
                    in.real(),
                    model.units());
        }
    }
}
