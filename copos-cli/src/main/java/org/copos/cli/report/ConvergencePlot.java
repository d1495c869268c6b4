package org.copos.cli.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.copos.cli.terminal.History;
import org.copos.frontend.text.Text;

/** Draws the value and the lower bound over time, and under them the gap and violation on a log scale. */
final class ConvergencePlot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 260;
    private static final int LEFT = 90;
    private static final int RIGHT = WIDTH - 30;
    private static final int TOP = 30;
    private static final int BOTTOM = HEIGHT - 30;
    private static final int TICKS = 4;
    private static final int MAX_POINTS = 1000;

    private ConvergencePlot() {}

    private record Series(String name, String colour, Function<History.Entry, OptionalDouble> value) {
        List<double[]> points(List<History.Entry> entries, boolean logarithmic) {
            int stride = 1 + entries.size() / MAX_POINTS;
            List<double[]> points = new ArrayList<>();
            for (int i = (entries.size() - 1) % stride; i >= 0 && i < entries.size(); i += stride) {
                double y = value.apply(entries.get(i)).orElse(Double.NaN);
                double height = logarithmic ? Math.log10(y) : y;
                if (Double.isFinite(height)) {
                    points.add(new double[] {entries.get(i).seconds(), height});
                }
            }
            return points;
        }
    }

    static String html(List<History.Entry> entries) {
        String panels = panel(
                        entries,
                        false,
                        new Series("value", "#b2182b", entry -> entry.progress().value()),
                        new Series(
                                "lower bound",
                                "#2166ac",
                                entry -> entry.progress().lowerBound()))
                + panel(
                        entries,
                        true,
                        new Series("gap", "#1b7837", History.Entry::gap),
                        new Series(
                                "violation",
                                "#b35806",
                                entry -> entry.progress().violation()));
        return panels.isEmpty()
                ? "<p class=\"quiet\">The answer came without intermediate bounds to plot.</p>\n"
                : panels;
    }

    private static String panel(List<History.Entry> entries, boolean logarithmic, Series... series) {
        double[] heights = Arrays.stream(series)
                .flatMap(each -> each.points(entries, logarithmic).stream())
                .mapToDouble(point -> point[1])
                .sorted()
                .toArray();
        if (heights.length == 0) {
            return "";
        }
        double low = heights[0];
        double high = heights[heights.length - 1];
        // Each tick must be a whole power of ten, or differ from the next in the digits shown.
        double step = logarithmic
                ? Math.max(1, Math.ceil((high - Math.floor(low)) / TICKS))
                : Math.max(
                        high / TICKS - low / TICKS,
                        1e-3 * (high == 0 && low == 0 ? 1 : Math.max(Math.abs(low), Math.abs(high))));
        double base = logarithmic ? Math.floor(low) : low;
        double end = Math.max(1e-6, entries.get(entries.size() - 1).seconds());

        Svg svg = new Svg(WIDTH, HEIGHT, series[0].name() + " and " + series[1].name() + " over time");
        for (int tick = 0; tick <= TICKS; tick++) {
            double y = BOTTOM - (BOTTOM - TOP) * (double) tick / TICKS;
            double height = base + tick * step;
            svg.line(List.of(new double[] {LEFT, y}, new double[] {RIGHT, y}), "stroke=\"#dde1e8\"");
            svg.text(
                    LEFT - 8,
                    y,
                    "end",
                    logarithmic ? "1e" + (int) height : Text.rounded(height, 5, RoundingMode.HALF_EVEN),
                    "");
            svg.text(
                    LEFT + (RIGHT - LEFT) * (double) tick / TICKS,
                    BOTTOM + 16,
                    "middle",
                    Text.seconds(end * tick / TICKS),
                    "");
        }
        double legend = LEFT;
        for (Series each : series) {
            List<double[]> points = each.points(entries, logarithmic).stream()
                    .map(point -> new double[] {
                        LEFT + (RIGHT - LEFT) * point[0] / end,
                        BOTTOM - (BOTTOM - TOP) * (point[1] / step - base / step) / TICKS
                    })
                    .toList();
            if (!points.isEmpty()) {
                double[] last = points.get(points.size() - 1);
                String fill = "fill=\"" + each.colour() + "\"";
                svg.line(points, "stroke=\"" + each.colour() + "\" stroke-width=\"2\"");
                svg.circle(last[0], last[1], 3.5, fill);
                svg.text(legend, 12, "start", "● " + each.name(), fill);
                legend += 110;
            }
        }
        return svg.finish();
    }
}
