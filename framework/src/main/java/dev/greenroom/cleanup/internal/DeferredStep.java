package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.Durations;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A user's own undo. It gets no second try, since it may not be safe to repeat. */
public record DeferredStep(SeedingEnvironment environment, Owner owner, String what, Runnable undo)
        implements AutoCloseable {

    private static final Duration GRACE = Duration.ofSeconds(1);

    /** On a thread of its own, since an interrupt does not end a wait for a socket. */
    @Override
    public void close() throws InterruptedException {
        Duration limit = Timeouts.forTest(owner);
        FutureTask<@Nullable Void> task = new FutureTask<>(() -> {
            try (Owner.Visit ignored = owner.enter()) {
                undo.run();
            }
            return null;
        });
        Thread thread = DaemonThreads.start("deferred", task);
        try {
            task.get(limit == null ? Long.MAX_VALUE : limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            leave(Obstacle.of(requireNonNullElse(e.getCause(), e)));
        } catch (TimeoutException e) {
            thread.interrupt();
            thread.join(GRACE.toMillis());
            if (thread.isAlive()) {
                owner.abandonWorker();
            }
            leave(Obstacle.forGood(
                    "it timed out after " + Durations.inWords(requireNonNull(limit)),
                    "increase greenroom.timeout, or find out what it is waiting for"));
        }
    }

    private void leave(Obstacle obstacle) {
        Leftovers.of(environment).add(new Leftover(what + ", deferred by " + owner, obstacle));
    }
}
