package dev.greenroom.support.internal;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Interrupts a thread whose work takes too long. Time that the work spends in {@link #notCounting} does not count. */
public final class TimeLimit {

    /** The work to run under a time limit. */
    public interface Work<T extends @Nullable Object, E extends Throwable> {
        T run() throws E;
    }

    /** Thrown on timeout. The cause is the exception that the interrupt triggered, which shows where the work was. */
    public static final class Exceeded extends IllegalStateException {
        Exceeded(LabelledMessage message, @Nullable Throwable cause) {
            super(message.toString(), cause);
        }
    }

    private static final ThreadLocal<@Nullable TimeLimit> CURRENT = new ThreadLocal<>();

    private static final ScheduledThreadPoolExecutor TIMER = DaemonThreads.scheduler("time-limit");

    private final Thread thread = Thread.currentThread();
    private Duration left;
    private long resumed;
    private @Nullable ScheduledFuture<?> alarm;
    private boolean expired;

    private TimeLimit(Duration limit) {
        this.left = limit;
    }

    /** A null limit means no timeout. {@code setting} names the setting that increases the limit. */
    public static <T extends @Nullable Object, E extends Throwable> T within(
            @Nullable Duration limit, String what, String setting, Work<T, E> work) throws E {
        if (limit == null) {
            return work.run();
        }
        TimeLimit outer = CURRENT.get();
        TimeLimit clock = new TimeLimit(limit);
        CURRENT.set(clock);
        clock.resume();
        Throwable cause = null;
        try {
            T result = work.run();
            if (!clock.pause()) {
                return result;
            }
        } catch (Throwable failure) {
            if (!clock.pause()) {
                throw failure;
            }
            cause = failure;
        } finally {
            CURRENT.set(outer);
        }
        Thread.interrupted();
        throw new Exceeded(
                LabelledMessage.of(what + " timed out after " + Durations.inWords(limit))
                        .action("increase " + setting + ", or find out what it is waiting for"),
                cause);
    }

    public static <T> T notCounting(Supplier<T> work) {
        TimeLimit outer = CURRENT.get();
        if (outer == null) {
            return work.get();
        }
        outer.pause();
        CURRENT.remove();
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
            outer.resume();
        }
    }

    private synchronized void resume() {
        resumed = System.nanoTime();
        alarm = TIMER.schedule(this::ring, left.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Stops the clock, and returns whether the time had run out. */
    private synchronized boolean pause() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
            left = left.minusNanos(System.nanoTime() - resumed);
        }
        return expired;
    }

    private synchronized void ring() {
        if (alarm != null) {
            expired = true;
            thread.interrupt();
        }
    }
}
