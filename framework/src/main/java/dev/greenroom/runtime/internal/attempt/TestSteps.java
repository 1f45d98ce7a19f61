package dev.greenroom.runtime.internal.attempt;

import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named parts of a test, fixtures included, as a tree. */
public final class TestSteps {

    /** A step that has ended. It {@code started} at that value of {@link System#nanoTime}. */
    public record Step(String title, long started, Duration duration, boolean failed, List<Step> children) {}

    /** Called when a step starts. It returns the action to run when that step ends. */
    public interface Listener {
        Runnable started(String title);
    }

    private final List<Step> top = new CopyOnWriteArrayList<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Deque<String> titles = new ConcurrentLinkedDeque<>();
    private final Map<Throwable, String> thrownIn = Collections.synchronizedMap(new IdentityHashMap<>());
    private volatile List<Step> siblings = top;

    public TestSteps() {}

    public List<Step> all() {
        return List.copyOf(top);
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public <T extends @Nullable Object> T run(String title, Supplier<T> body) {
        Consumer<@Nullable Throwable> ending = start(title);
        Throwable thrown = null;
        try {
            return body.get();
        } catch (RuntimeException | Error failure) {
            thrown = failure;
            throw failure;
        } finally {
            ending.accept(thrown);
        }
    }

    /** Starts a step, and returns what ends it, which takes the step's failure or null. */
    public Consumer<@Nullable Throwable> start(String title) {
        String masked = Secrets.mask(title);
        List<Runnable> endings =
                listeners.stream().map(listener -> listener.started(masked)).toList();
        List<Step> parents = siblings;
        List<Step> children = new CopyOnWriteArrayList<>();
        siblings = children;
        titles.addLast(masked);
        long start = System.nanoTime();
        return failure -> {
            if (failure != null) {
                blame(failure);
            }
            titles.removeLast();
            siblings = parents;
            parents.add(new Step(
                    masked,
                    start,
                    Duration.ofNanos(System.nanoTime() - start),
                    failure != null,
                    List.copyOf(children)));
            endings.forEach(Runnable::run);
        };
    }

    /** Notes that a failure arose in the step that is running. */
    public void blame(Throwable failure) {
        if (placeOf(failure) == null) {
            thrownIn.put(failure, String.join(" > ", titles));
        }
    }

    /** The titles down to the innermost step that threw this or its cause. */
    @Nullable
    public String placeOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .map(thrownIn::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
