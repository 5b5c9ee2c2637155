package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.postselect.PostselectJob;
import org.hilbertsieve.jobs.shots.ShotOptions;
import picocli.CommandLine;

/** A command whose words a program has put together, and whose result that program wants back. */
public final class Invocation {
    private final JobCommand<?> command;

    /** @param text what the command would print for people */
    public record Answer(JobResult result, String text) {}

    /** @param words the name of the command, and its options */
    public Invocation(List<String> words) {
        command = switch (words.get(0)) {
            case "postselect" -> new PostselectCommand();
            case "census" -> new CensusCommand();
            case "subspace" -> new SubspaceCommand();
            case "explain" -> new ExplainCommand();
            default -> throw new IllegalArgumentException(words.get(0));
        };
        try {
            Main.configured(new CommandLine(command))
                    .parseArgs(words.subList(1, words.size()).toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new UserException(Main.describe(e), e);
        }
    }

    /** Lets a post-selection take its shots from elsewhere than {@code --input}. */
    public Invocation from(UnaryOperator<PostselectJob> source) {
        ((PostselectCommand) command).source = source;
        return this;
    }

    /** The model of a post-selection. */
    public Model model(JobContext context) {
        return ((PostselectCommand) command).model(context);
    }

    /** The reading options of a post-selection. */
    public ShotOptions reading() {
        return ((PostselectCommand) command).reading();
    }

    public Answer run(JobContext context) {
        return answer(command, context);
    }

    private static <R extends JobResult> Answer answer(JobCommand<R> command, JobContext context) {
        R result = command.run(context);
        StringWriter text = new StringWriter();
        command.print(result, new PrintWriter(text));
        return new Answer(result, text.toString());
    }
}
