package dev.greenroom.runtime.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.RunSettings;
import dev.greenroom.support.internal.tool.Gradle;
import dev.greenroom.support.internal.tool.RunId;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;

/**
 * One run of a suite, and the owner of all state that outlives a test. It also outlives Spring's contexts, which are paused,
 * evicted and reloaded, so a bean keeps a {@link CurrentRun} and never a run.
 *
 * <p>Surefire opens a new launcher session for its retries, and those need the same seed and the number of earlier attempts.
 * So all sessions of a JVM belong to one run, until {@link #startNext} is called.
 */
public final class Run {

    private static final int SEEDS = 1_000_000_000;

    private static Run current = new Run(1);

    private final int number;
    private final RunSettings settings = new RunSettings(Path.of("").toAbsolutePath());
    private final long randomSeed = new SecureRandom().nextInt(SEEDS);
    private final LocalDate startDate = LocalDate.now(ZoneOffset.UTC);
    private final StateStore state = new StateStore();
    private final TeardownStack teardown = new TeardownStack("The run");
    private final AtomicInteger seedings = new AtomicInteger();
    private @Nullable RunResources resources;
    private boolean releasesAtShutdown;

    private Run(int number) {
        this.number = number;
    }

    /** Only for the classes that JUnit, Spring or the command line create. All others are handed the run. */
    public static synchronized Run current() {
        return current;
    }

    /** Ends the current run, and starts one that reads the settings again and remembers nothing of it. */
    public static void startNext() {
        Run ending = current();
        try {
            ending.releaseResources();
        } finally {
            synchronized (Run.class) {
                current = new Run(ending.number + 1);
            }
            TeardownStack.rethrow(ending.teardown.end());
        }
    }

    /** Counts the runs of this JVM from 1. */
    public int number() {
        return number;
    }

    public RunSettings settings() {
        return settings;
    }

    public long seed(GreenroomProperties properties) {
        return Objects.requireNonNullElseGet(
                properties.seed(),
                () -> retriesInNewJvms() ? Math.floorMod(idOfBuild().text().hashCode(), SEEDS) : randomSeed);
    }

    /** Whether a retry runs in another JVM, which must then get the seed and the earlier attempts from outside. */
    public boolean retriesInNewJvms() {
        return settings.buildTool() instanceof Gradle gradle && gradle.isWorker();
    }

    /** The id that the JVMs of this run share. */
    public RunId id() {
        String configured = settings.properties().runId();
        return configured.isEmpty() ? idOfBuild() : RunId.of(configured);
    }

    private RunId idOfBuild() {
        return state.shared(RunId.class, () -> settings.buildTool().runId(number));
    }

    public LocalDate today(GreenroomProperties properties) {
        return requireNonNullElse(properties.today(), startDate);
    }

    /** The run's state. Anything that must be closed belongs in its {@link #resources}. */
    public StateStore state() {
        return state;
    }

    /** Notes that an owner has made something that its cleanup will remove. */
    public void noteSeeding(Owner owner) {
        owner.teardown().atVeryEnd(seedings::decrementAndGet);
        seedings.incrementAndGet();
    }

    /** Whether any such owner has yet to end. */
    public boolean hasSeededData() {
        return seedings.get() > 0;
    }

    /** Restores something that the whole JVM shares, such as a system property, before the next run starts. */
    public void beforeNextRun(Runnable restore) {
        teardown.atEnd(restore::run);
    }

    /** The run's open resources. A retry in a new launcher session gets new ones. */
    public synchronized RunResources resources() {
        if (resources == null) {
            if (!releasesAtShutdown) {
                // Only for launchers that open no session; the others have released everything long before.
                SpringApplication.getShutdownHandlers()
                        .add(() -> current().releaseResources()); // "this" would stay for good
                releasesAtShutdown = true;
            }
            resources = new RunResources(this);
        }
        return resources;
    }

    /** Empty if the run has nothing open. */
    public synchronized Optional<RunResources> findResources() {
        return Optional.ofNullable(resources);
    }

    /** Closes the run's resources. Throws any failure from that, or from earlier outside a test. */
    public void releaseResources() {
        RunResources ending = findResources().orElse(null);
        if (ending != null) {
            ending.end();
            synchronized (this) {
                resources = null;
            }
            TeardownStack.rethrow(ending.failures());
        }
    }
}
