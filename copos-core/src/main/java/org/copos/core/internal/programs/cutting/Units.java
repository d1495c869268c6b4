package org.copos.core.internal.programs.cutting;

import java.util.Arrays;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * The natural size of each variable. The master problem works in these units, so the user's own do not matter.
 *
 * @param translated whether the variables are measured from an offset, which rounds the last digits of a point away
 */
@SuppressWarnings("ArrayRecordComponent")
record Units(double[] variables, boolean translated) {
    int dimension() {
        return variables.length;
    }

    double of(int variable) {
        return variables[variable];
    }

    SparseVector times(SparseVector gradient) {
        double[] product = new double[gradient.size()];
        Arrays.setAll(product, k -> gradient.values()[k] * variables[gradient.indices()[k]]);
        return new SparseVector(gradient.indices(), product);
    }

    /** Each entry times its unit: a point of the master as the user's, or the user's gradient as the master's. */
    double[] times(double[] vector) {
        return Kernels.entrywise(vector, variables);
    }

    /** The inverse of {@link #times}. */
    double[] divide(double[] vector) {
        double[] quotient = new double[vector.length];
        Arrays.setAll(quotient, i -> vector[i] / variables[i]);
        return quotient;
    }
}
