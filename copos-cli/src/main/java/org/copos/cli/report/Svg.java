package org.copos.cli.report;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.copos.frontend.text.Text;

/** Builds an inline drawing. Styles are attribute text from this package; other text is escaped. */
final class Svg {
    /** About a phone's width, so that text stays legible there. A wider page scales it up. */
    static final int WIDTH = 400;

    private final StringBuilder markup = new StringBuilder();

    Svg(int height, String description) {
        markup.append("<svg viewBox=\"0 0 " + WIDTH + " " + height + "\" role=\"img\" aria-label=\""
                + escape(description) + "\">\n");
    }

    void rectangle(double x, double y, double width, double height, String style) {
        markup.append("<rect" + box(x, y, width, height) + style + "/>\n");
    }

    void image(double x, double y, double width, double height, byte[] png) {
        markup.append("<image" + box(x, y, width, height) + "preserveAspectRatio=\"none\" href=\"data:image/png;base64,"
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
                + "\" " + style + ">" + escape(text) + "</text>\n");
    }

    String finish() {
        return markup + "</svg>\n";
    }

    /** Text from outside, safe in HTML and in an attribute. */
    static String escape(String text) {
        return Text.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String box(double x, double y, double width, double height) {
        return " x=\"" + number(x) + "\" y=\"" + number(y) + "\" width=\"" + number(width) + "\" height=\""
                + number(height) + "\" ";
    }

    private static String number(double coordinate) {
        return Text.number(Math.rint(coordinate * 10) / 10);
    }
}
