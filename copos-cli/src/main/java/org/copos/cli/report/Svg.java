package org.copos.cli.report;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.copos.frontend.text.Text;

/** Builds an inline drawing. Styles are attribute text from this package; other text is escaped. */
final class Svg {
    private final StringBuilder markup = new StringBuilder();

    Svg(int width, int height, String description) {
        markup.append("<svg viewBox=\"0 0 " + width + " " + height + "\" role=\"img\" aria-label=\""
                + Report.escape(description) + "\">\n");
    }

    void rectangle(double x, double y, double width, double height, String style) {
        markup.append("<rect" + box(x, y, width, height) + style + "/>\n");
    }

    void image(double x, double y, double side, byte[] png) {
        markup.append("<image" + box(x, y, side, side) + "href=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png) + "\"/>\n");
    }

    void circle(double x, double y, double radius, String style) {
        markup.append("<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(radius) + "\" " + style
                + "/>\n");
    }

    void line(List<double[]> points, String style) {
        String pairs = points.stream()
                .map(point -> number(point[0]) + "," + number(point[1]))
                .collect(Collectors.joining(" "));
        markup.append("<polyline points=\"" + pairs + "\" fill=\"none\" " + style + "/>\n");
    }

    /** Text centred vertically on y. The anchor is {@code start}, {@code middle} or {@code end}. */
    void text(double x, double y, String anchor, String text, String style) {
        markup.append("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" dy=\".35em\" text-anchor=\"" + anchor
                + "\" " + style + ">" + Report.escape(text) + "</text>\n");
    }

    String finish() {
        return markup + "</svg>\n";
    }

    private static String box(double x, double y, double width, double height) {
        return " x=\"" + number(x) + "\" y=\"" + number(y) + "\" width=\"" + number(width) + "\" height=\""
                + number(height) + "\" ";
    }

    private static String number(double coordinate) {
        return Text.number(Math.rint(coordinate * 10) / 10);
    }
}
