package org.copos.frontend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.QuadraticProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Result;
import org.copos.core.Settings;
import org.copos.core.verify.Verification;
import org.copos.frontend.checkpoint.Checkpoint;
import org.copos.io.Input;
import org.copos.io.QuadraticInput;
import org.copos.io.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * A command about an input, with its cones, set and plugins resolved. Immutable.
 *
 * <pre>{@code
 * Question question = Question.of(Command.STQP, Inputs.read(path), Options.of(Map.of("timeLimit", 10)));
 * Answer answer = question.answer();
 * boolean holds = question.check(answer).confirmed();
 * }</pre>
 */
public final class Question {
    private final Command command;
    private final Source source;
    private final Options options;
    private final Task task;

    private Question(Command command, Source source, Options options) {
        options.requireKnownTo(command);
        this.command = command;
        this.source = source;
        this.options = options;
        task = source.tasks().apply(command, options);
        if (options.flag("maximize") && !task.maximizes()) {
            throw new InvalidInputException(
                    "this program states its own sense; only that of a matrix over binary variables can be turned");
        }
    }

    /** The question with no option. */
    public static Question of(Command command, Input input) {
        return of(command, input, Options.defaults());
    }

    /**
     * Makes a question, which takes no search.
     *
     * @throws InvalidInputException if the input or an option does not suit the command
     */
    public static Question of(Command command, Input input, Options options) {
        return new Question(command, Source.of(input), options);
    }

    /** {@link Command#QP} about a file's program. */
    public static Question of(QuadraticInput input, Options options) {
        requireReadAsAsked(input.program(), options);
        return new Question(Command.QP, Source.of(input.program(), input.notes(), input.warnings()), options);
    }

    /** {@link Command#QP} about a program in memory. */
    public static Question of(QuadraticProgram program, Options options) {
        requireReadAsAsked(program, options);
        return new Question(Command.QP, Source.of(program, List.of(), List.of()), options);
    }

    private static void requireReadAsAsked(QuadraticProgram program, Options options) {
        if ((options.flag("binary") || options.flag("maxCut")) && program.binary().length < program.variables()) {
            throw new InvalidInputException("binary and maxCut say how to read a file; read it with Options.reading");
        }
    }

    /** What the input holds, such as {@code a matrix of order 5}. */
    public String description() {
        return task.description();
    }

    /** A hash of the input's numbers, the same in every file format and every release. */
    public String fingerprint() {
        return task.fingerprint();
    }

    /** Whether a maximum is asked for. The bound in its {@link org.copos.api.Progress} is then an upper one. */
    public boolean maximizes() {
        return task.maximizes();
    }

    /** The matrix that is asked about, in doubles. Absent for {@link Command#SOLVE}. */
    public Optional<SymmetricMatrix> matrix() {
        return task.matrix();
    }

    /** The problem that {@link Command#SOLVE} minimises, which for the completely positive form is the dual. */
    public Optional<SemiInfiniteProblem> problem() {
        return task.problem();
    }

    /** Searches until there is an answer, a limit or a cancellation. */
    public Answer answer() {
        List<String> stages = new ArrayList<>();
        Consumer<String> log = options.settings().log().orElse(line -> {}).andThen(stages::add);
        Settings settings = options.flag("verbose") ? options.settings().withLog(log) : options.settings();
        Findings findings =
                options.checkpoint().map(file -> resume(file, settings)).orElseGet(() -> task.answer(settings));
        if (options.proof().isPresent() && !findings.wroteProof) {
            findings.warn("Nothing was proved, so " + options.proof().get() + " was not written.");
        }
        findings.warnings.addAll(0, source.warnings());
        Result result = findings.result;
        List<String> notes = new ArrayList<>(source.notes());
        notes.addAll(findings.notes);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", ResultFiles.FORMAT);
        fields.put("command", command.id());
        fields.put("file", null);
        source.index().ifPresent(index -> fields.put("index", index));
        fields.put("status", findings.status.id());
        fields.put("evidence", result.evidence().id());
        fields.put("oracle", result.oracle().orElse(null));
        fields.put("seconds", result.seconds());
        fields.put("cone", options.text("cone").orElse(null));
        Options.KINDS_OF_INPUT.stream().filter(options::flag).forEach(name -> fields.put(name, true));
        fields.putAll(findings.fields);
        if (!source.names().isEmpty()) {
            fields.put("names", source.names());
        }
        if (options.flag("verbose")) {
            fields.put("stages", List.copyOf(stages));
        }
        fields.put("fingerprint", fingerprint());
        fields.put("notes", List.copyOf(notes));
        return new Answer(findings, fields, List.of());
    }

    private Findings resume(Path file, Settings settings) {
        try (Checkpoint checkpoint = Checkpoint.open(file, command.id(), fingerprint(), options.checkpointInterval())) {
            Findings findings = task.answer(settings.withHost(settings.host().withStore(checkpoint)));
            checkpoint.finish(findings.notes::add, findings::warn);
            return findings;
        }
    }

    /** Checks an answer against this question's input, as {@link Confirmation} does a saved one. */
    public Verification check(Answer answer) {
        return Confirmation.of(source, answer.asSaved(), options).verification();
    }
}
