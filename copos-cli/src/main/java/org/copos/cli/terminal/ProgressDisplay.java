package org.copos.cli.terminal;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleFunction;
import org.copos.api.Progress;
import org.copos.frontend.Answer;
import org.copos.frontend.Question;
import org.copos.frontend.text.Text;
import org.jspecify.annotations.Nullable;

/** A table of progress on standard error, whose rows come ever more rarely. A terminal also gets a live last line. */
public final class ProgressDisplay {
    private static final long FIRST_TICK_MILLISECONDS = 500;
    private static final long TICK_MILLISECONDS = 100;
    private static final double FIRST_TIMED_ROW = 1;
    private static final double LONGEST_PAUSE = 30;
    /** From a smaller share, the time left can be wrong by a factor of a million. */
    private static final double LEAST_TELLING_SHARE = 0.01;

    /** The figures fit in the usual 80 columns, and the bar gets what they leave. */
    private static final int WIDTH = 79;

    private static final int WIDEST_BAR = 12;
    private static final int NARROWEST_BAR = 5;

    private final Terminal terminal;
    private final History history = new History();
    /** Columns that would stay empty are left out: the violation without constraints, the bound until there is one. */
    private boolean constrained;

    private boolean bounded;
    private boolean paced;
    private boolean eager;
    private boolean closed;
    private final TimerTask ticking = new TimerTask() {
        @Override
        public void run() {
            tick();
        }
    };
    private String unit = "";
    private History.@Nullable Entry printed;
    private double nextRow = FIRST_TIMED_ROW;

    /** The first report with a share since the count last started. A resumed search starts at the count it had. */
    private History.@Nullable Entry paceStart;

    /** The table appears once the work has taken a second. The clock runs on while the solver has nothing to report. */
    public ProgressDisplay(Terminal terminal, Timer clock) {
        this.terminal = terminal;
        clock.schedule(ticking, FIRST_TICK_MILLISECONDS, TICK_MILLISECONDS);
    }

    /** Fits the columns to a question. With {@code atOnce}, a method's first iteration starts the table. */
    public synchronized void describe(Question question, boolean atOnce) {
        history.setMaximizing(question.maximizes());
        constrained = question.problem().isPresent();
        eager = atOnce;
    }

    public synchronized void accept(Progress progress) {
        History.Entry entry = history.add(progress);
        if (progress.fraction().isEmpty()) {
            paceStart = null;
        } else if (paceStart == null || progress.count() < paceStart.progress().count()) {
            paceStart = entry;
        }
        if (!closed && eager && printed == null && progress.unit().equals("iterations")) {
            printRow(entry, entry.seconds());
        }
    }

    private synchronized void tick() {
        double now = history.seconds();
        if (closed) {
            return;
        }
        Optional<History.Entry> latest = history.latest();
        Optional<String> activity = terminal.activity();
        String working = "  working for " + Text.seconds(now)
                + activity.map(text -> ", " + text).orElse("");
        if (now >= nextRow) {
            nextRow = now + Math.min(LONGEST_PAUSE, Math.max(1, now / 3));
            if (latest.isPresent() && (activity.isEmpty() || !latest.get().equals(printed))) {
                printRow(latest.get(), now);
            } else if (!terminal.isLive()) {
                terminal.inform(working);
            }
        }
        if (terminal.isLive()) {
            latest.ifPresent(this::printHeader);
            terminal.showStatus(latest.filter(entry -> activity.isEmpty())
                    .map(entry -> withBar(row(entry, now), entry.progress()))
                    .orElse(working));
        }
    }

    /** Ends the table, with the answer's own figures if there is one. */
    public synchronized void close(Optional<Answer> answer) {
        closed = true;
        ticking.cancel();
        if (!unit.isEmpty()) {
            answer.ifPresent(history::finish);
            history.latest().filter(last -> !last.equals(printed)).ifPresent(last -> printRow(last, last.seconds()));
        }
        terminal.clearStatus();
    }

    private void printHeader(History.Entry entry) {
        boolean firstBound =
                !bounded && (constrained || entry.progress().lowerBound().isPresent());
        boolean firstShare = !paced && entry.progress().fraction().isPresent();
        if (firstBound || firstShare || !entry.progress().unit().equals(unit)) {
            bounded |= firstBound;
            paced |= firstShare;
            unit = entry.progress().unit();
            terminal.inform(columns(unit, "value", history.boundName(), "gap", "violation", "time")
                    + (paced ? pace("done", "left") : ""));
        }
    }

    private void printRow(History.Entry entry, double seconds) {
        printHeader(entry);
        terminal.inform(row(entry, seconds).stripTrailing());
        printed = entry;
    }

    private String row(History.Entry entry, double seconds) {
        Progress progress = entry.progress();
        return columns(
                        Text.grouped(progress.count()),
                        cell(progress.value(), value -> Text.rounded(value, 7, RoundingMode.HALF_EVEN)),
                        cell(
                                progress.lowerBound(),
                                bound -> Text.rounded(
                                        bound, 7, history.isMaximizing() ? RoundingMode.CEILING : RoundingMode.FLOOR)),
                        cell(entry.gap(), Text::atMost),
                        cell(progress.violation(), Text::atMost),
                        Text.seconds(Math.rint(seconds * 100) / 100))
                + (progress.fraction().isPresent()
                        ? pace((int) (100 * fraction(progress)) + "%", timeLeft(entry))
                        : "");
    }

    private String columns(String count, String value, String bound, String gap, String violation, String time) {
        return Text.padLeft(count, constrained ? 12 : 13)
                + Text.padLeft(value, 14)
                + (bounded ? Text.padLeft(bound, 14) + Text.padLeft(gap, 9) : "")
                + (constrained ? Text.padLeft(violation, 10) : "")
                + Text.padLeft(time, 8);
    }

    private static String cell(OptionalDouble number, DoubleFunction<String> format) {
        return number.isPresent() ? format.apply(number.getAsDouble()) : "-";
    }

    private static String pace(String done, String left) {
        return Text.padLeft(done, 5) + Text.padLeft(left, 7);
    }

    /** The steps that the share leaves, at the pace so far. */
    private String timeLeft(History.Entry entry) {
        double done = fraction(entry.progress());
        if (paceStart == null || closed || done < LEAST_TELLING_SHARE || done == 1) {
            return "";
        }
        long count = entry.progress().count();
        double pace = (double) (count - paceStart.progress().count()) / (entry.seconds() - paceStart.seconds());
        return pace > 0 ? span((double) count * (1 - done) / done / pace) : "";
    }

    private static String span(double seconds) {
        if (seconds < 100) {
            return Math.round(seconds + 0.5) + " s";
        } else if (seconds < 99 * 60) {
            return Math.round(seconds / 60) + " min";
        }
        long hours = Math.round(seconds / 3600);
        return hours < 100 ? hours + " h" : hours < 24 * 365 ? hours / 24 + " d" : "years";
    }

    private static String withBar(String row, Progress progress) {
        int width = Math.min(WIDEST_BAR, WIDTH - row.length() - " []".length());
        int filled = (int) (width * fraction(progress));
        return progress.fraction().isPresent() && width >= NARROWEST_BAR
                ? row + " [" + "#".repeat(filled) + ".".repeat(width - filled) + "]"
                : row;
    }

    private static double fraction(Progress progress) {
        return Math.max(0, Math.min(1, progress.fraction().orElse(0)));
    }
}
