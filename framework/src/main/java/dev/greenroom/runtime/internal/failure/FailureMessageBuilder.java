package dev.greenroom.runtime.internal.failure;

import dev.greenroom.runtime.internal.attempt.TestSteps;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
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

    /** Has the last word on a failure, once the other lines are there. */
    public interface Conclusion {

        /** Adds its own lines, and returns the file that has the whole account, if it wrote one. */
        @Nullable
        Path conclude(Throwable failure, LabelledMessage details);
    }

    private static final Logger log = LoggerFactory.getLogger(FailureMessageBuilder.class);

    private final String test;
    private final TestSteps steps;
    private final Supplier<@Nullable Path> evidenceFolder;
    private final Supplier<String> replayCommand;
    private final List<BiConsumer<Throwable, LabelledMessage>> contributors = new CopyOnWriteArrayList<>();
    private volatile @Nullable Conclusion conclusion;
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

    public void concludeWith(Conclusion last) {
        conclusion = last;
    }

    /** Attaches the text to the first failure, as a suppressed exception. A plain test that used nothing of Greenroom's gets none. */
    public void attachTo(Throwable failure, boolean usedGeneratedData) {
        if (!attached && hasDetailsFor(failure, usedGeneratedData)) {
            attached = true;
            attach(test, failure);
        }
    }

    public boolean hasDetailsFor(Throwable failure, boolean usedGeneratedData) {
        return !(failure instanceof TestAbortedException)
                && (!contributors.isEmpty()
                        || usedGeneratedData
                        || steps.placeOf(failure) != null
                        || conclusion != null);
    }

    /** Attaches the text whether or not an earlier failure has one. */
    public void attach(String name, Throwable failure) {
        Conclusion last = conclusion;
        LabelledMessage message = LabelledMessage.of(name + " failed").line("Step", steps.placeOf(failure));
        boolean interrupted = Thread.interrupted();
        contributors.forEach(contributor -> tolerantly(() -> contributor.accept(failure, message)));
        AtomicReference<@Nullable Path> account = new AtomicReference<>();
        if (last != null) {
            tolerantly(() -> account.set(last.conclude(failure, message)));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Path folder = evidenceFolder.get();
        message.line("Evidence", account.get() != null || folder == null ? account.get() : folder + File.separator)
                .line("Replay", replayCommand.get());
        failure.addSuppressed(new FailureDetails(message));
    }

    private void tolerantly(Runnable collect) {
        try {
            collect.run();
        } catch (RuntimeException e) {
            log.warn("Could not collect all the evidence for {}: {}", test, Secrets.mask(e.toString()));
        }
    }
}
