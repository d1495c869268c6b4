package org.copos.cli.report;

import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.frontend.text.Text;

/** Draws a matrix, blue where it is negative and red where it is positive, with chosen rows and columns marked. */
final class HeatMap {
    private static final int WIDTH = 760;
    private static final int LEFT = 130;
    private static final int TOP = 30;
    private static final int SIDE = 500;
    private static final int MAX_LABELLED = 40;
    private static final int MAX_WITH_NUMBERS = 10;
    private static final int MAX_OUTLINED = 60;
    private static final int NEGATIVE = 0x2166ac;
    private static final int POSITIVE = 0xd6604d;

    private HeatMap() {}

    static String html(Picture picture, List<String> labels) {
        SymmetricMatrix matrix = picture.matrix();
        int order = matrix.order();
        int block = (order + SIDE - 1) / SIDE;
        double[][] cells = extremes(matrix, block);
        double scale = matrix.maxAbs() == 0 ? 1 : matrix.maxAbs();
        double cell = (double) SIDE / (cells.length * block);

        Svg svg = new Svg(WIDTH, TOP + SIDE + 10, picture.caption());
        svg.image(LEFT, TOP, SIDE, Png.square(cells.length, (row, column) -> colour(cells[row][column] / scale)));
        svg.rectangle(LEFT, TOP, SIDE, SIDE, "fill=\"none\" stroke=\"#aab\"");
        for (int i = 0; i < order; i++) {
            double middle = (i + 0.5) * cell;
            if (order <= MAX_LABELLED || i == 0 || (i + 1) % (order / 5) == 0) {
                String label = labels.size() == order ? labels.get(i) : Integer.toString(i + 1);
                svg.text(
                        LEFT - 12, TOP + middle, "end", label.length() > 16 ? label.substring(0, 15) + "…" : label, "");
            }
            for (int j = 0; order <= MAX_WITH_NUMBERS && j < order; j++) {
                svg.text(
                        LEFT + (j + 0.5) * cell,
                        TOP + middle,
                        "middle",
                        Text.rounded(matrix.get(i, j), 3, RoundingMode.HALF_EVEN),
                        "");
            }
        }
        mark(svg, picture.marked(), cell);
        legend(svg, scale);
        String pixels = block == 1
                ? ""
                : " A pixel shows the entry of largest size in a block of " + block + " by " + block + ".";
        return "<p class=\"quiet\">" + Report.escape(picture.caption() + pixels) + "</p>\n" + svg.finish();
    }

    private static double[][] extremes(SymmetricMatrix matrix, int block) {
        int side = (matrix.order() + block - 1) / block;
        double[][] cells = new double[side][side];
        matrix.forEachNonzero((row, column, value) -> {
            if (Math.abs(value) > Math.abs(cells[row / block][column / block])) {
                cells[row / block][column / block] = value;
                cells[column / block][row / block] = value;
            }
        });
        return cells;
    }

    private static void mark(Svg svg, List<Integer> marked, double cell) {
        double size = Math.max(cell, 6);
        double inset = (cell - size) / 2;
        for (int i : marked) {
            svg.rectangle(LEFT - 8, TOP + i * cell + inset, 5, size, "fill=\"#111\"");
            svg.rectangle(LEFT + i * cell + inset, TOP - 8, size, 5, "fill=\"#111\"");
            for (int j : marked.size() <= MAX_OUTLINED ? marked : List.<Integer>of()) {
                svg.rectangle(
                        LEFT + j * cell + inset,
                        TOP + i * cell + inset,
                        size,
                        size,
                        "fill=\"none\" stroke=\"#111\" stroke-width=\"2\"");
            }
        }
    }

    private static void legend(Svg svg, double scale) {
        for (int step = 0; step <= 4; step++) {
            double share = 1 - step / 2.0;
            String fill = "fill=\"#" + HexFormat.of().toHexDigits(colour(share)).substring(2) + "\" stroke=\"#aab\"";
            svg.rectangle(LEFT + SIDE + 20, TOP + 24 * step, 20, 20, fill);
            svg.text(
                    LEFT + SIDE + 46,
                    TOP + 24 * step + 10,
                    "start",
                    Text.rounded(share * scale, 3, RoundingMode.HALF_EVEN),
                    "");
        }
    }

    /** From white at 0 to full colour at ±1. */
    private static int colour(double share) {
        int full = share < 0 ? NEGATIVE : POSITIVE;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round(255 - Math.abs(share) * (255 - ((full >> shift) & 255))) << shift;
        }
        return rgb;
    }
}
