package org.copos.bench;

import static org.copos.model.Expression.identity;

import java.util.function.Supplier;
import org.copos.api.problem.CopositiveProgram;
import org.copos.model.Expression;
import org.copos.model.Model;

/** Stating a model with about 20,000 variables, and compiling it to a program. */
final class ModelSuite implements Suite {
    private static final int ORDER = 200;
    private static final int ENTRIES = ORDER * (ORDER + 1) / 2;
    private static final int BLOCKS = 10_000;

    @Override
    public void run(Bench bench) {
        bench.targets("Stating and compiling a model with 20,000 variables");
        time(bench, "a Lyapunov matrix of order " + ORDER, ModelSuite::lyapunov, ENTRIES);
        time(bench, "a completely positive matrix of order " + ORDER, ModelSuite::completelyPositive, ENTRIES);
        time(bench, "scalars in " + BLOCKS + " small blocks", ModelSuite::smallBlocks, 2 * BLOCKS);
    }

    private static void time(Bench bench, String work, Supplier<Model> model, int dimension) {
        Supplier<CopositiveProgram> compile = () -> model.get().program();
        Bench.Timed<CopositiveProgram> first = bench.once(compile);
        bench.check(first.result().dimension() == dimension, work + " has the wrong number of variables");
        bench.against(work + ", the first time", first.seconds(), 1);
        bench.against(work + ", warm", bench.time(compile).seconds(), 1);
    }

    private static Model lyapunov() {
        Expression f = Expression.of(ORDER, ORDER, (i, j) -> i == j ? -3 : Math.abs(i - j) == 1 ? 1 : 0);
        Model model = new Model();
        Expression p = model.symmetric("P", ORDER);
        model.copositive(p.minus(identity(ORDER)));
        model.copositive(f.transpose().times(p).plus(p.times(f)).negate().minus(identity(ORDER)));
        model.minimize(p.trace());
        return model;
    }

    /** Every entry has a bound, so the dual has as many variables as the model. */
    private static Model completelyPositive() {
        Model model = new Model();
        Expression x = model.symmetric("X", ORDER);
        model.completelyPositive(x);
        model.atMost(x, identity(ORDER).plus(1));
        model.maximize(x.sum());
        return model;
    }

    private static Model smallBlocks() {
        Model model = new Model();
        Expression x = model.vector("x", BLOCKS);
        for (int k = 0; k < BLOCKS; k++) {
            Expression y = model.scalar("y" + k);
            model.copositive(x.get(k).above(y).diag().minus(1));
            model.atMost(y, k + 2);
        }
        model.minimize(x.sum());
        return model;
    }
}
