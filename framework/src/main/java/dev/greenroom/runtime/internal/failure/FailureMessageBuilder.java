package dev.greenroom.runtime.internal.failure;

import dev.greenroom.runtime.internal.attempt.TestSteps;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the text that follows a test's failure: the step, the lines that the browser and the inspector add, the evidence
 * folder and the replay command.
 */
public final class FailureMessageBuilder {

    private static final Logger log = LoggerFactory.getLogger(FailureMessageBuilder.class);

    private final String test;
    private final TestSteps steps;
    private final Supplier<@Nullable Path> evidenceFolder;
    private final Supplier<String> replayCommand;
    private final List<BiConsumer<Throwable, LabelledMessage>> contributors = new CopyOnWriteArrayList<>();
    private boolean attached;

    public FailureMessageBuilder(
            String test, TestSteps steps, Supplier<@Nullable Path> evidenceFolder, Supplier<String> replayCommand) {
        this.test = test;
        this.steps = steps;
        this.evidenceFolder = evidenceFolder;
        this.replayCommand = replayCommand;
    }

    public void add(BiConsumer<Throwable, LabelledMessage> contributor) {
        contributors.add(contributor);
    }

    /** Attaches the text to the first failure, as a suppressed exception. A test that used nothing of Greenroom's gets none. */
    public void attachTo(Throwable failure, boolean usedGeneratedData) {
        String step = steps.placeOf(failure);
        if (attached
                || failure instanceof TestAbortedException
                || (contributors.isEmpty() && !usedGeneratedData && step == null)) {
            return;
        }
        attached = true;
        LabelledMessage message = LabelledMessage.of(test + " failed").line("Step", step);
        boolean interrupted = Thread.interrupted();
        for (BiConsumer<Throwable, LabelledMessage> contributor : contributors) {
            try {
                contributor.accept(failure, message);
            } catch (RuntimeException e) {
                log.warn("Could not collect all the evidence for {}: {}", test, Secrets.mask(e.toString()));
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Path folder = evidenceFolder.get();
        message.line("Evidence", folder == null ? null : folder + File.separator)
                .line("Replay", replayCommand.get());
        failure.addSuppressed(new FailureDetails(message));
    }
}
