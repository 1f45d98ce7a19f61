package dev.greenroom.runtime.internal.work;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.StateStore;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All the work that the application does for one owner. It outlives the owner, because some of that work may. */
public final class Activity {

    /** A bean that is told, on the owner's thread, before the application does anything for that owner. */
    public interface Listener {
        void started(Activity activity, Owner owner);
    }

    /** A thread that is doing some of the work. */
    public record Running(Work work, Thread thread, long started) {}

    private final String name;
    private final String token;
    private final StateStore state = new StateStore();
    private final AtomicInteger persisting = new AtomicInteger();
    private final List<Running> running = new ArrayList<>();
    private int unfinished;
    private volatile @Nullable Timeline timeline;

    private Activity(String name, String token) {
        this.name = name;
        this.token = token;
    }

    public static Activity of(Owner owner) {
        return owner.state().shared(Activity.class, () -> {
            OwnerTokens tokens = OwnerTokens.of(owner.run());
            Activity activity = new Activity(owner.toString(), tokens.next());
            tokens.assign(activity.token, activity);
            return activity;
        });
    }

    /** Starts the test's timeline if it has none yet. */
    public static Timeline timelineOf(RunningTest test) {
        return test.state().shared(Timeline.class, () -> {
            Timeline timeline = new Timeline();
            Activity activity = of(test);
            activity.recordIn(timeline);
            test.teardown().atVeryEnd(() -> activity.recordIn(null));
            return timeline;
        });
    }

    /** What a request carries to show that it is this owner's. */
    public String token() {
        return token;
    }

    /** Unlike the owner's own state, this is not cleared when the owner ends. */
    public StateStore state() {
        return state;
    }

    /** Null unless it is a running test or a sign-in. */
    public @Nullable Timeline timeline() {
        return timeline;
    }

    public void recordIn(@Nullable Timeline recording) {
        timeline = recording;
    }

    /** Runs a factory's {@code persist}. What the application writes for this owner meanwhile is seeded data. */
    public <T extends @Nullable Object> T persisting(Supplier<T> persist) {
        persisting.incrementAndGet();
        try {
            return persist.get();
        } finally {
            persisting.decrementAndGet();
        }
    }

    /** Starts a piece of work, for a request or on the owner's own thread. */
    public Work work(@Nullable Exchange request) {
        return new Work(
                this, request, persisting.get() > 0 && (request == null || request.kind() != Exchange.Kind.SEEDING));
    }

    /** Counts work that is on no thread, such as a task in a queue, until the result is first run. */
    public synchronized Runnable expect() {
        unfinished++;
        AtomicBoolean done = new AtomicBoolean();
        return () -> {
            if (!done.getAndSet(true)) {
                synchronized (this) {
                    unfinished--;
                    notifyAll();
                }
            }
        };
    }

    synchronized void started(Running thread) {
        running.add(thread);
    }

    synchronized void stopped(Running thread) {
        running.remove(thread);
        notifyAll();
    }

    public synchronized List<Running> running() {
        return List.copyOf(running);
    }

    /** Returns whether all of its requests and tasks ended in time. */
    public synchronized boolean awaitIdle(Duration limit) {
        long end = System.nanoTime() + limit.toNanos();
        try {
            while (unfinished > 0 || !running.isEmpty()) {
                long left = end - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
