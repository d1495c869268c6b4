package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.List;
import org.copos.numerics.Kernels;

/** Directions on whose span a form A is positive definite, kept as Aw for a basis with wᵀAw′ = 0 and wᵀAw = 1. */
final class Conjugates {
    private final double[][] form;
    private final List<double[]> images;

    Conjugates(double[][] form) {
        this.form = form;
        images = new ArrayList<>();
    }

    Conjugates(Conjugates other) {
        form = other.form;
        images = new ArrayList<>(other.images);
    }

    /** Av, which is quick for a sparse v. Further entries of v are ignored. */
    static double[] image(double[][] form, double[] v) {
        double[] image = new double[form.length];
        for (int i = 0; i < image.length; i++) {
            if (v[i] != 0) {
                Kernels.addScaled(v[i], form[i], image);
            }
        }
        return image;
    }

    /** The least curvature along v plus a direction of the span. */
    double curvature(double[] v) {
        double curvature = Kernels.dot(image(form, v), v, form.length);
        for (double[] image : images) {
            double overlap = Kernels.dot(image, v, form.length);
            curvature -= overlap * overlap;
        }
        return curvature;
    }

    /** Adds a direction whose {@link #curvature} is positive. */
    void add(double[] v, double curvature) {
        double[] added = image(form, v);
        for (double[] image : images) {
            Kernels.addScaled(-Kernels.dot(image, v, form.length), image, added);
        }
        Kernels.scale(1 / Math.sqrt(curvature), added, added.length);
        images.add(added);
    }
}
