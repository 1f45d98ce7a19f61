package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Workspace;
import dev.greenroom.database.internal.embedded.EmbeddedReset;
import dev.greenroom.runtime.internal.KeptWorkers;
import dev.greenroom.support.internal.DaemonThreads;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Replaces each generation by the next, as far as possible while the user is not waiting. */
final class Generations {

    /** The last run, and what has been edited since. */
    private record Earlier(Selection selection, TestEdits edits) {}

    private final Workspace workspace;
    private final Terminal terminal;
    private final KeptWorkers workers = new KeptWorkers();
    private CompletableFuture<Generation> next;
    private volatile @Nullable Earlier earlier;

    Generations(Workspace workspace, Terminal terminal) {
        this.workspace = workspace;
        this.terminal = terminal;
        this.next = CompletableFuture.completedFuture(new Generation(workspace, workers));
    }

    /** The files must not change while an application is starting from them. */
    void awaitPreparation() {
        next.join();
    }

    /** A generation that has seen nothing but the files as they are now. */
    Generation forRun(Selection selection) {
        Generation prepared = next.join();
        if (!prepared.canRun(selection)) {
            next = CompletableFuture.completedFuture(replace(prepared));
        }
        if (!workers.signIns().isEmpty() && !canKeepSignIns(selection)) {
            workers.signIns().clear();
        }
        terminal.showOutput();
        return next.join();
    }

    /** Other tests may have another {@code SignIn} bean, or other credentials for the same role. */
    private boolean canKeepSignIns(Selection selection) {
        Earlier last = earlier;
        return last != null && last.selection().equals(selection) && next.join().canKeepSignIns(last.edits());
    }

    void prepareNext(Selection selection, List<String> testClasses) {
        Generation used = next.join();
        terminal.holdOutput();
        next = CompletableFuture.supplyAsync(
                () -> {
                    TestEdits edits = used.editsFromNowOn(testClasses);
                    earlier = new Earlier(selection, edits);
                    Optional<HeadStart.Plan> plan = used.planNext(selection, edits);
                    Generation fresh = replace(used);
                    plan.ifPresent(fresh::startAhead);
                    return fresh;
                },
                work -> DaemonThreads.start("prepare", work));
    }

    private Generation replace(Generation old) {
        close(old);
        // As in any other run, the application finds an empty database, so its migrations and scripts run as they are
        // now.
        EmbeddedReset.emptyIfRunning();
        terminal.holdOutput();
        return new Generation(workspace, workers);
    }

    private void close(Generation generation) {
        try {
            generation.close();
        } catch (CompletionException e) {
            terminal.say("The application did not stop cleanly: " + e.getCause());
        }
    }

    /** Also closes the browsers. */
    void close() {
        try (workers) {
            close(next.join());
        }
    }
}
