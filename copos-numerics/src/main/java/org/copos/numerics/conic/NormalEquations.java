package org.copos.numerics.conic;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

/**
 * A semidefinite system whose constraints come in groups. A variable that only one group has is eliminated within it,
 * so the work is the sum over the groups, plus that of the variables that they share.
 */
public final class NormalEquations {
    /** A pivot below this share of its diagonal entry is rounding, and its unknown is left at 0. */
    private static final double DEPENDENT = 1e-15;

    private static final int SHARED = -1;

    /** The part of each group, and last that of the shared variables. */
    private final Part[] parts;

    /** For each variable, a part that has it. */
    private final Part[] home;

    /** A dense lower triangle on some variables. The shared ones come first, and each kind is in rising order. */
    private static final class Part {
        final int[] variables;
        final int shared;
        double[][] rows = {};

        Part(int[] sharedVariables, int[] own) {
            variables = IntStream.concat(IntStream.of(sharedVariables), IntStream.of(own))
                    .toArray();
            shared = sharedVariables.length;
        }

        int placeOf(int variable) {
            int place = Arrays.binarySearch(variables, shared, variables.length, variable);
            return place >= 0 ? place : Arrays.binarySearch(variables, 0, shared, variable);
        }
    }

    /** Adds to the entries of one constraint, whose variables are counted from 0 in its own order. */
    public static final class View {
        private final Part part;
        private final int[] places;

        private View(Part part, int[] variables) {
            this.part = part;
            places = IntStream.of(variables).map(part::placeOf).toArray();
        }

        /** Also adds to the mirror image. */
        public void add(int k, int l, double value) {
            part.rows[Math.max(places[k], places[l])][Math.min(places[k], places[l])] += value;
        }
    }

    /** For constraints with these variables and groups. A negative group is none. */
    public NormalEquations(int size, List<int[]> variables, int[] groups) {
        int unused = Integer.MIN_VALUE;
        int[] owner = new int[size];
        Arrays.fill(owner, unused);
        List<Set<Integer>> members = Stream.<Set<Integer>>generate(TreeSet::new)
                .limit(1L + IntStream.of(groups).reduce(SHARED, Math::max))
                .toList();
        for (int k = 0; k < groups.length; k++) {
            for (int variable : variables.get(k).length > 1 ? variables.get(k) : new int[0]) {
                owner[variable] = owner[variable] == unused || owner[variable] == groups[k] ? groups[k] : SHARED;
                if (groups[k] >= 0) {
                    members.get(groups[k]).add(variable);
                }
            }
        }
        parts = new Part[members.size() + 1];
        home = new Part[size];
        for (int group = 0; group < parts.length; group++) {
            boolean last = group == members.size();
            int[] all = last
                    ? IntStream.range(0, size).filter(i -> owner[i] < 0).toArray()
                    : members.get(group).stream().mapToInt(Integer::intValue).toArray();
            int[] own = IntStream.of(all).filter(i -> last || owner[i] >= 0).toArray();
            Part part = new Part(
                    IntStream.of(all).filter(i -> !last && owner[i] < 0).toArray(), own);
            parts[group] = part;
            IntStream.of(own).forEach(variable -> home[variable] = part);
        }
    }

    public View view(int[] variables, int group) {
        return new View(
                variables.length == 1 ? home[variables[0]] : parts[group < 0 ? parts.length - 1 : group], variables);
    }

    /** Starts a new matrix, all zero. */
    public void clear() {
        for (Part part : parts) {
            if (part.rows.length == 0) {
                part.rows = new double[part.variables.length][];
                Arrays.setAll(part.rows, i -> new double[i + 2]);
            }
            for (double[] row : part.rows) {
                Arrays.fill(row, 0);
            }
        }
    }

    /** Factors the matrix in place, with this share of its diagonal added. False if it was stopped. */
    public boolean factor(double ridge, StopSignal stop) {
        double[] diagonal = new double[home.length];
        for (Part part : parts) {
            for (int i = 0; i < part.rows.length; i++) {
                diagonal[part.variables[i]] += part.rows[i][i];
                part.rows[i][i] *= 1 + ridge;
            }
        }
        for (Part part : parts) {
            double[] floors = new double[part.rows.length];
            Arrays.setAll(floors, i -> DEPENDENT * diagonal[part.variables[i]]);
            if (!Products.eliminate(part.rows, part.shared, floors, stop)) {
                return false;
            }
            View rest = new View(parts[parts.length - 1], Arrays.copyOf(part.variables, part.shared));
            for (int i = 0; i < part.shared; i++) {
                for (int j = 0; j <= i; j++) {
                    rest.add(i, j, part.rows[i][j]);
                }
            }
        }
        return true;
    }

    public double[] solve(double[] target) {
        double[] x = target.clone();
        for (int pass = 0; pass < 2 * parts.length; pass++) {
            boolean down = pass < parts.length;
            Part part = parts[down ? pass : 2 * parts.length - 1 - pass];
            double[] local = new double[part.rows.length];
            Kernels.gather(x, part.variables, local, local.length);
            for (int step = part.shared; step < local.length; step++) {
                int k = down ? local.length - 1 - step + part.shared : step;
                double[] row = part.rows[k];
                local[k] = row[k] == 0 ? 0 : (local[k] - (down ? 0 : Kernels.dot(row, local, k))) / row[k];
                Kernels.addScaled(-local[k], row, local, down ? k : 0);
            }
            for (int i = 0; i < local.length; i++) {
                x[part.variables[i]] = local[i];
            }
        }
        return x;
    }
}
