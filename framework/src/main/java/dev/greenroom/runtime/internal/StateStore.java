package dev.greenroom.runtime.internal;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that belong to one test, class, worker or run. Each is found by its type and, where there are several, a qualifier. */
public final class StateStore {

    private record Key(Class<?> type, Object qualifier) {}

    private static final class Cell {
        volatile @Nullable Object value;
    }

    private final Map<Key, Cell> cells = new ConcurrentHashMap<>();

    public <T> T get(Class<T> type, Supplier<T> factory) {
        return get(type, type, factory);
    }

    /** Creates the value on first use. It takes no lock, so teardown never waits for a timed-out thread that is stuck in a factory. */
    public <T> T get(Class<T> type, Object qualifier, Supplier<T> factory) {
        Cell cell = cellOf(type, qualifier);
        Object value = cell.value;
        if (value == null) {
            value = factory.get();
            cell.value = value;
        }
        return type.cast(value);
    }

    public <T> T shared(Class<T> type, Supplier<T> factory) {
        return shared(type, type, factory);
    }

    /** Like {@link #get}, for a value that several threads may ask for at once. The factory runs in only one of them. */
    public <T> T shared(Class<T> type, Object qualifier, Supplier<T> factory) {
        synchronized (cellOf(type, qualifier)) {
            return get(type, qualifier, factory);
        }
    }

    public <T> Optional<T> find(Class<T> type) {
        return find(type, type);
    }

    public <T> Optional<T> find(Class<T> type, Object qualifier) {
        return Optional.ofNullable(cells.get(new Key(type, qualifier))).map(cell -> type.cast(cell.value));
    }

    void clear() {
        cells.clear();
    }

    private Cell cellOf(Class<?> type, Object qualifier) {
        return cells.computeIfAbsent(new Key(type, qualifier), any -> new Cell());
    }
}
