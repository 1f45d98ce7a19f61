package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Workspace;
import dev.greenroom.report.internal.ReportOpener;
import dev.greenroom.runtime.internal.KeptWorkers;
import dev.greenroom.runtime.internal.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that lasts for one run of watch mode: a class loader, its Spring contexts and the contents of the embedded database. */
final class Generation {

    private final Workspace workspace;
    private final Run run;
    private final ProjectClassLoader loader;
    private final JvmDefaults defaults = JvmDefaults.now();
    private volatile @Nullable HeadStart headStart;

    Generation(Workspace workspace, KeptWorkers workers) {
        this.workspace = workspace;
        this.run = Run.current();
        this.loader = new ProjectClassLoader(workspace.folders());
        workers.serve(run);
    }

    RunControl control() {
        return RunControl.of(run);
    }

    /** A new thread for each task, so that no thread-local value outlives the generation. */
    private <T> CompletableFuture<T> start(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, work -> {
            Thread thread = new Thread(work, "greenroom-watch");
            thread.setContextClassLoader(loader);
            thread.start();
        });
    }

    void startAhead(HeadStart.Plan plan) {
        headStart = start(() -> HeadStart.take(plan, loader)).join();
    }

    /** False if it has started something that the files no longer match. */
    boolean canRun(Selection selection) {
        HeadStart taken = headStart;
        return taken == null || start(() -> taken.serves(selection)).join();
    }

    CompletableFuture<FailurePrinter> run(Selection selection) {
        return start(() -> new TestLaunch(workspace.folders(), selection).run(run));
    }

    TestEdits editsFromNowOn(List<String> testClasses) {
        return TestEdits.after(testClasses, loader, workspace);
    }

    boolean canKeepSignIns(TestEdits edits) {
        return edits.leaveSignInsAlone(loader);
    }

    Optional<HeadStart.Plan> planNext(Selection selection, TestEdits edits) {
        return start(() -> HeadStart.planAfter(run, selection, edits, loader))
                .exceptionally(outlineIsNoValidTest -> Optional.empty())
                .join();
    }

    /** Where this run's report goes. Ask only after the run, since this reads the settings. */
    Optional<Path> report() {
        return start(() -> Optional.of(ReportOpener.reportOf(run)))
                .exceptionally(badSettings -> Optional.empty())
                .join();
    }

    /** Stops the application, and leaves nothing of this generation in the JVM. */
    void close() {
        start(() -> {
                    try (loader) {
                        try {
                            new TestContexts().closeContexts();
                        } finally {
                            Run.startNext();
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    } finally {
                        defaults.restore();
                        LibraryCaches.forget(loader);
                        InMemoryDatabases.closeAll();
                    }
                    return this;
                })
                .join();
    }
}
