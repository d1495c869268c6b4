package org.copos.model;

import static org.copos.model.Checks.assertRefused;
import static org.copos.model.Expression.identity;
import static org.copos.model.Expression.of;
import static org.copos.model.Expression.ones;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.copos.api.PolyhedralCone;
import org.junit.jupiter.api.Test;

class ExpressionTest {
    private final Model model = new Model();
    private final Expression x = model.matrix("X", 2, 3);
    private final Expression s = model.symmetric("S", 2);
    private final Expression t = model.scalar("t");

    /** At X = [1 2 3; 4 5 6], S = [7 8; 8 9] and t = 10. */
    private static void assertValue(String expected, Expression expression) {
        assertEquals(
                expected,
                expression.valueAt(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}).toString());
    }

    @Test
    void partsAndBlocks() {
        assertValue("[[1, 4], [2, 5], [3, 6]]", x.transpose());
        assertValue("[[2, 3], [5, 6]]", x.columns(1, 3));
        assertValue("6", x.row(1).get(2));
        assertValue("5", x.column(1).get(1));
        assertValue("[[1, 2, 3, 7, 8], [4, 5, 6, 8, 9]]", x.beside(s));
        assertValue("[10, 7, 9]", t.above(s.diag()));
        assertValue("[[3, 0], [0, 6]]", x.column(2).diag());
        assertValue("[[1, 3], [3, 5]]", x.columns(0, 2).symmetricPart());
    }

    @Test
    void sumsAndProducts() {
        Expression a = of(new double[][] {{1, -1}, {0, 2}});
        assertValue("[[-3, -3, -3], [8, 10, 12]]", a.times(x));
        assertValue("[[7, 9], [8, 10]]", s.times(a));
        assertValue("[[10, -10], [0, 20]]", t.times(a));
        assertValue("[[10, -10], [0, 20]]", a.times(t));
        assertValue("[[3, 2], [2, 1]]", t.minus(s));
        assertValue("[[-2.5, -3], [-3, -3.5]]", s.times(0.5).minus(1).negate());
        assertValue("17", s.inner(a));
        assertValue("16", s.trace());
        assertValue("21", x.sum());
        assertValue("[6, 15]", Expression.sum(3, x::column));
        assertValue("0", Expression.sum(0, x::column));
        assertValue("[0, 0]", x.columns(0, 0).times(of()));
    }

    @Test
    void termsThatCancelAreGone() {
        assertEquals(3, t.plus(s.trace()).plus(3).minus(s.diag().sum()).minus(t).toDouble());
        assertValue("10", s.minus(s).trace().plus(1).times(t));
    }

    @Test
    void misuseIsNamed() {
        assertRefused("cannot add expressions that are 2×3 and 2×2", () -> x.plus(s));
        assertRefused("cannot multiply", () -> x.times(identity(2)));
        assertRefused("inner product", () -> x.inner(ones(3, 2)));
        assertRefused("not affine", () -> s.times(x));
        assertRefused("not affine", () -> s.inner(s));
        assertRefused("no column 3", () -> x.get(0, 3));
        assertRefused("no rows from 1 up to 3", () -> x.rows(1, 3));
        assertRefused("needs a vector", () -> x.get(0));
        assertRefused("square", x::trace);
        assertRefused("not finite", () -> of(1, Double.NaN));
        assertRefused("not finite", () -> t.times(1e200).times(1e200));
        assertRefused("differ in length", () -> of(new double[][] {{1}, {1, 2}}));
        assertRefused("take its value from a solution", t::toDouble);
        assertRefused("another model", () -> t.plus(new Model().scalar("t")));
        assertRefused("another model", () -> new Model().atMost(t, 1));
        assertRefused("another model", () -> new Model().minimize(t.times(2)));
        assertRefused("already has a variable named t", () -> model.vector("t", 2));
        assertRefused("needs an entry", () -> model.vector("none", 0));
        assertRefused("must be a scalar", () -> model.minimize(s));
        assertRefused("square", () -> model.semidefinite(x));
        assertRefused("not symmetric at row 0 and column 1", () -> model.copositive(x.columns(0, 2)));
        assertRefused("dimension 3", () -> model.completelyPositive(s, PolyhedralCone.of(3)));
        assertRefused("no variable", () -> new Model().solve());
    }
}
