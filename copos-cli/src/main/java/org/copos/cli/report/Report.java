package org.copos.cli.report;

import java.util.List;
import org.copos.cli.terminal.History;
import org.copos.cli.terminal.Line;
import org.copos.cli.terminal.Summary;
import org.copos.frontend.Answer;
import org.copos.frontend.Question;
import org.copos.frontend.text.Text;

/** One self-contained HTML page for an answer. It has no script, and all text from outside is escaped. */
public final class Report {
    private static final String STYLE = """
            body { font: 16px/1.5 system-ui, sans-serif; color: #1d2330; background: #fff;
                   max-width: 48rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
            h1 { font-size: 1.4rem; line-height: 1.3; }
            h2 { font-size: 1.1rem; margin-top: 2rem; }
            th { text-align: left; vertical-align: top; padding-right: 1.5rem; white-space: nowrap; }
            th, .quiet { color: #5a6275; font-weight: normal; }
            .row { font-family: monospace; white-space: pre; }
            svg { width: 100%; font-size: 12px; }
            image { image-rendering: pixelated; }
            """;

    private Report() {}

    public static String html(String title, Question question, Answer answer, History history, List<String> labels) {
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style>\n")
                .append("<p class=\"quiet\">" + escape(title + ": " + question.description()) + "</p>\n")
                .append("<h1>" + escape(answer.headline()) + "</h1>\n<table>\n");
        for (Line line : Summary.of(answer)) {
            String cell = line.label().isEmpty() ? "<td class=\"row\">" : "<td>";
            page.append("<tr><th>" + escape(line.label()) + "</th>" + cell + escape(line.text()) + "</td></tr>\n");
        }
        page.append("</table>\n<h2>Convergence</h2>\n").append(ConvergencePlot.html(history.entries()));
        Picture.of(question, answer.asSaved())
                .ifPresent(picture -> page.append("<h2>Matrix</h2>\n").append(HeatMap.html(picture, labels)));
        return page.append("</html>\n").toString();
    }

    static String escape(String text) {
        return Text.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
