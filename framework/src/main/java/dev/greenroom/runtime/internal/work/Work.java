package dev.greenroom.runtime.internal.work;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.support.internal.Secrets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/**
 * What one of the application's threads is doing for an owner. A task inherits it from the thread that submits the task.
 *
 * @param request the request that led to it, or null if the owner's own thread did
 * @param forFactory whether it began during a factory's {@code persist}
 */
public record Work(Activity activity, @Nullable Exchange request, boolean forFactory) {

    /** An empty binding hides the owner that the thread has otherwise. */
    private record Binding(@Nullable Work work) {}

    private record Escaped(Work work, Throwable root) {}

    private static final ThreadLocal<@Nullable Binding> BOUND = new ThreadLocal<>();
    private static final ThreadLocal<@Nullable Escaped> ESCAPED = new ThreadLocal<>();

    /** This thread's work. {@code ofOwner} is asked if this is an owner's own thread. */
    static @Nullable Work current(Function<Owner, @Nullable Activity> ofOwner) {
        Binding bound = BOUND.get();
        if (bound != null) {
            return bound.work();
        }
        Owner owner = Owner.find();
        Activity activity = owner == null || owner.hasEnded() ? null : ofOwner.apply(owner);
        return activity == null ? null : activity.work(null);
    }

    /** The work that a log line is about. A server logs a request's exception only after that request has left the thread. */
    public static @Nullable Work forLogLine(@Nullable Throwable logged) {
        Escaped last = ESCAPED.get();
        if (last != null && logged != null && last.root() == NestedExceptionUtils.getMostSpecificCause(logged)) {
            ESCAPED.remove();
            return last.work();
        }
        return current(owner -> owner.state().find(Activity.class).orElse(null));
    }

    /** Until the visit is closed, this thread works for nobody. */
    public static Owner.Visit forNobody() {
        return bind(null);
    }

    /** Until the visit is closed, this thread does this work. */
    public Owner.Visit enter() {
        Binding outer = BOUND.get();
        if (outer != null && equals(outer.work())) {
            return () -> {};
        }
        Activity.Running running = new Activity.Running(this, Thread.currentThread(), System.nanoTime());
        activity.started(running);
        Owner.Visit bound = bind(this);
        return () -> {
            bound.close();
            activity.stopped(running);
        };
    }

    private static Owner.Visit bind(@Nullable Work work) {
        Binding outer = BOUND.get();
        BOUND.set(new Binding(work));
        return () -> BOUND.set(outer);
    }

    public void record(Consumer<Timeline> addition) {
        Timeline timeline = activity.timeline();
        if (timeline != null) {
            addition.accept(timeline);
        }
    }

    /** Masks the values of a request's parameter if that is named like a secret. */
    public void hideIfSecret(String parameter, List<String> values) {
        if (Secrets.isSecretName(parameter)) {
            record(timeline -> values.stream().filter(Objects::nonNull).forEach(timeline::hide));
        }
    }

    /** Records an exception. {@code task} names the background task that threw it, if one did. */
    public void threw(Throwable exception, @Nullable String task) {
        // A browser that leaves a page hangs up on its requests, which is no fault of the server's.
        if (!isHangUp(exception)) {
            record(timeline -> timeline.add(new Event.Thrown(System.nanoTime(), request, exception, task, false)));
        }
    }

    /** Records an exception that this thread is about to hand to the server or an executor, which may log it. */
    public void escaped(Throwable exception, @Nullable String task) {
        threw(exception, task);
        ESCAPED.set(new Escaped(this, NestedExceptionUtils.getMostSpecificCause(exception)));
    }

    private static boolean isHangUp(Throwable exception) {
        // By type alone: "Connection reset" may just as well come from a service that the application calls.
        return Stream.iterate(exception, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .map(cause -> cause.getClass().getSimpleName())
                .anyMatch(
                        List.of(
                                "ClientAbortException",
                                "AsyncRequestNotUsableException",
                                "AbortedException",
                                "EofException")::contains);
    }
}
