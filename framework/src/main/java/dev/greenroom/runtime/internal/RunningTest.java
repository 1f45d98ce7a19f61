package dev.greenroom.runtime.internal;

import dev.greenroom.env.internal.BrowserProjects;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import dev.greenroom.runtime.internal.attempt.TestFolders;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.runtime.internal.attempt.TestSteps;
import dev.greenroom.runtime.internal.failure.FailureMessageBuilder;
import dev.greenroom.runtime.internal.failure.ReplayCommand;
import dev.greenroom.runtime.internal.failure.TestFailures;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.KeptFiles;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** One attempt of a test, from before its instance is created until its teardown is over. */
public final class RunningTest extends Owner {

    /** How long a timed-out body gets to notice its interrupt. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final TestIdentity testIdentity;
    private final int attempt;
    private final boolean slow;
    private final TestFolders folders;
    private final FailureMessageBuilder failureMessage;

    private final ReentrantLock driving = new ReentrantLock();
    private final TestSteps steps = new TestSteps();
    private final TestFailures failures = new TestFailures(steps);
    private final TestAttachments attachments = new TestAttachments(this::evidenceFolder);
    private final Map<@Nullable Throwable, Path> evidenceOfParts = Collections.synchronizedMap(new IdentityHashMap<>());
    private volatile List<Object> instances = List.of();
    private volatile String displayName = "";
    private volatile @Nullable Path evidence;

    private volatile Runnable beforeEvidence = () -> {};

    public RunningTest(Run run, TestIdentity testIdentity, boolean slow, Supplier<ApplicationContext> context) {
        super(run, Kind.TEST, testIdentity.name(), testIdentity.identity(), testIdentity.project(), context);
        this.testIdentity = testIdentity;
        this.slow = slow;
        this.folders = run.state().shared(TestFolders.class, TestFolders::new);
        this.attempt = folders.nextAttempt(testIdentity);
        this.failureMessage =
                new FailureMessageBuilder(testIdentity.name(), steps, () -> evidence, this::replayCommand);
    }

    /** The test that this thread runs. {@code what} names the thing that needs one, for the error. */
    public static RunningTest current(String what) {
        Owner owner = Owner.current(what);
        if (owner instanceof RunningTest test) {
            return test;
        }
        throw UsageErrors.needsTest(what, owner);
    }

    public TestIdentity testIdentity() {
        return testIdentity;
    }

    /** What JUnit calls it, which includes the arguments of a parameterized test. */
    public String displayName() {
        return displayName;
    }

    public void displayName(String shown) {
        displayName = shown;
    }

    /** Whether its timeouts are tripled. */
    boolean isSlow() {
        return slow;
    }

    public int attempt() {
        return attempt;
    }

    /** The project's name, or else the browser engine's. */
    public String projectName() {
        return project().isEmpty() ? BrowserProjects.engineOf(context().getEnvironment(), project()) : project();
    }

    /** Whether it used a browser or data, as opposed to being a Spring test that knows nothing of Greenroom. */
    public boolean usedGreenroom() {
        return workerIndex() >= 0
                || !attachments.data().isEmpty()
                || !steps.all().isEmpty()
                || evidence != null;
    }

    /** The files in its evidence folder. */
    public List<Path> evidenceFiles() {
        return filesIn(evidence);
    }

    /** Only those of the dynamic test, if this is the failure of one. */
    public List<Path> evidenceFilesOf(@Nullable Throwable failure) {
        return filesIn(evidenceOfParts.getOrDefault(failure, evidence));
    }

    private static List<Path> filesIn(@Nullable Path folder) {
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException deletedByTheTest) {
            return List.of();
        }
    }

    public TestSteps steps() {
        return steps;
    }

    public TestFailures failures() {
        return failures;
    }

    public TestAttachments attachments() {
        return attachments;
    }

    /** The test's instance and, for a nested test, those that enclose it. */
    public List<Object> instances() {
        return instances;
    }

    public void instances(List<Object> outermostFirst) {
        instances = outermostFirst;
    }

    /** Lends the test to a thread that JUnit chose: for a timeout, or for a dynamic test. One at a time. */
    public Visit enterAsGuest() {
        driving.lock();
        Visit visit = enter();
        return () -> {
            visit.close();
            driving.unlock();
        };
    }

    /** Waits for a timed-out body to stop. If it does not, its worker is never used again. */
    public void awaitGuests() {
        boolean interrupted = Thread.interrupted();
        try {
            if (driving.tryLock(GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
                driving.unlock();
            } else {
                abandonWorker();
            }
        } catch (InterruptedException e) {
            interrupted = true;
            abandonWorker();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Registers a callback that runs if the test fails, before teardown, to save evidence and add lines about it. */
    public void onFailure(BiConsumer<Throwable, LabelledMessage> contributor) {
        failureMessage.add(contributor);
    }

    public void concludeFailureWith(FailureMessageBuilder.Conclusion conclusion) {
        failureMessage.concludeWith(conclusion);
    }

    /** Registers a callback that runs before the evidence folder is created. */
    public void beforeEvidence(Runnable prepare) {
        beforeEvidence = prepare;
    }

    /** This attempt's own folder, created on first use. */
    public Path evidenceFolder() {
        Path folder = evidence;
        if (folder == null) {
            beforeEvidence.run();
            folder = folders.createForEvidence(run().settings().outputFolder(), testIdentity, attempt);
            evidence = folder;
        }
        return folder;
    }

    /** A file of the test that is committed, such as a baseline: {@code <root>/<Class>/<method><ending>}. */
    public Path keptFile(Path root, String ending) {
        return KeptFiles.locate(root, folders.forKeptFiles(testIdentity) + ending);
    }

    /** Adds details to the first failure as a suppressed exception, so that its own message is unchanged. */
    public void explain(Throwable failure) {
        failures.record(failure);
        failureMessage.attachTo(failure, !replayOptions().isEmpty());
    }

    /** Like {@link #explain}, for one of a factory's dynamic tests. Its evidence goes into a subfolder. */
    public void explainPart(String title, String position, Throwable failure) {
        failures.record(failure);
        boolean usedGeneratedData = !replayOptions().isEmpty();
        if (!failureMessage.hasDetailsFor(failure, usedGeneratedData)) {
            return;
        }
        Path whole = evidenceFolder();
        Path part = whole.resolve(FileNames.of(position + "-" + Secrets.mask(title)));
        part.toFile().mkdir();
        evidenceOfParts.put(failure, part);
        evidence = part;
        try {
            failureMessage.attach(this + " " + title, failure);
        } finally {
            evidence = whole;
        }
    }

    public String replayCommand() {
        return ReplayCommand.of(
                run().settings().buildTool(), testIdentity, context().getEnvironment(), replayOptions());
    }
}
