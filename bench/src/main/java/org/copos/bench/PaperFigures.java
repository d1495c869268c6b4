package org.copos.bench;

import java.util.List;

/** The figures in the experiment tables of Nishijima, Poirion and Takeda. Times are in seconds. */
final class PaperFigures {
    /** n, method, ε, points, value, excess over the minimum, time. */
    static final List<List<String>> ORACLES = rows("""
            5 MILP - - -0.796 - 0.0033
            5 Grid 1 15 -0.79 0.00554 0.0029
            5 Grid 0.1 6300 -0.796 0.000101 0.016
            5 SUnif 1 1200 -0.627 0.169 0.028
            5 SUnif 0.1 1.2e7 -0.775 0.0204 0.53
            10 MILP - - -0.869 - 0.0077
            10 Grid 1 55 -0.864 0.005 0.0027
            10 Grid 0.1 3.3e6 -0.869 6e-6 2.8
            10 SUnif 1 3.6e8 -0.684 0.185 3.3
            10 SUnif 0.1 3.6e16 - - >3600
            50 MILP - - -0.968 - 0.26
            50 Grid 1 1300 -0.967 0.000966 0.0073
            50 Grid 0.1 9.9e16 - - >3600
            50 SUnif 1 2.8e55 - - >3600
            50 SUnif 0.1 2.8e104 - - >3600
            100 MILP - - -0.978 - 1
            100 Grid 1 5100 -0.978 0.000139 0.023
            100 Grid 0.1 2.5e22 - - >3600
            100 SUnif 1 1.0e126 - - >3600
            100 SUnif 0.1 1.0e225 - - >3600
            500 MILP - - -0.995 - 140
            500 Grid 1 1.3e5 -0.995 6.89e-5 0.82
            500 Grid 0.1 5.7e35 - - >3600
            500 SUnif 1 >1.8e308 - - >3600
            500 SUnif 0.1 >1.8e308 - - >3600
            1000 MILP - - - - >3600
            1000 Grid 1 5.0e5 -0.998 - 8.4
            1000 Grid 0.1 5.0e41 - - >3600
            1000 SUnif 1 >1.8e308 - - >3600
            1000 SUnif 0.1 >1.8e308 - - >3600
            """);

    /** n, share of the grid, samples, value from the grid, from the simplex, excess of the first, and two times. */
    static final List<List<String>> SAMPLERS = rows("""
            50 0.5 638 -0.935 -0.093 0.0386 0.013 0.0047
            50 0.1 128 -0.662 -0.0864 0.312 0.004 0.0052
            50 0.01 13 -0.657 -0.0672 0.317 0.0023 0.0024
            100 0.5 2525 -0.922 -0.0479 0.0199 0.031 0.0093
            100 0.1 505 -0.899 -0.0334 0.0431 0.0088 0.0062
            100 0.01 51 -0.57 -0.0199 0.371 0.0035 0.0025
            500 0.5 62625 -0.995 -0.0137 0.00175 1.4 0.5
            500 0.1 12525 -0.947 -0.0131 0.0497 0.31 0.099
            500 0.01 1253 -0.948 -0.0106 0.0487 0.052 0.016
            1000 0.5 250250 -0.988 -0.0076 0.00483 13 4.3
            1000 0.1 50050 -0.982 -0.00596 0.011 2.7 0.86
            1000 0.01 5005 -0.942 -0.00525 0.051 0.27 0.091
            """);

    /** n, method, iterations, objective, time. */
    static final List<List<String>> PROGRAMS = rows("""
            5 MILP 6.4 -3.02 0.063
            5 Grid 25 -2.22 0.02
            10 MILP 11 -3.48 0.066
            10 Grid 41 -2.62 0.18
            50 MILP 16 -1.51 1.5
            50 Grid 1 - >3600
            100 MILP 19 -1.86 9.3
            100 Grid 1 - >3600
            500 MILP 28 -1.08 920
            500 Grid 1 - >3600
            1000 GUnif 120 -106 670
            """);

    /** Name, whether it was refuted at t = 55, time. */
    static final List<List<String>> EXTREMAL = rows("""
            extremal_rand_1 yes 230
            extremal_rand_2 yes 47
            extremal_rand_3 yes 16
            extremal_rand_4 yes 170
            extremal_rand_5 no 440
            extremal_rand_6 yes 8.4
            extremal_rand_7 yes 22
            extremal_rand_8 yes 4.3
            extremal_rand_9 yes 12
            extremal_rand_10 yes 16
            """);

    /** Name, whether it was refuted at t = 15, time. */
    static final List<List<String>> STREKELJ_ZALAR = rows("""
            sz10 yes 78
            sz20 yes 310
            sz30 yes 2700
            sz40 no >3600
            """);

    private PaperFigures() {}

    private static List<List<String>> rows(String table) {
        return table.lines().map(line -> List.of(line.split(" "))).toList();
    }
}
