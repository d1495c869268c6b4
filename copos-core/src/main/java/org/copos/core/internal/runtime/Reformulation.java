package org.copos.core.internal.runtime;

/**
 * A problem restated, with the way back. Each kind has a static method {@code apply} that takes the problem as it was,
 * and a {@link Stage} that names it. A chain is undone last first, and the judge sees only what comes out at the end.
 *
 * @param <P> the problem that it leaves
 * @param <S> a result of that problem
 * @param <R> a result of the problem that it was applied to
 */
public interface Reformulation<P, S, R> {
    P problem();

    R invert(S result);
}
