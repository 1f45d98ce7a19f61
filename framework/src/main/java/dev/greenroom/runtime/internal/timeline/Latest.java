package dev.greenroom.runtime.internal.timeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Keeps the latest items of a series, and counts those that it has dropped. */
public final class Latest<T> {

    private final int most;
    private final Deque<T> items = new ArrayDeque<>();
    private long total;

    public Latest(int most) {
        this.most = most;
    }

    public synchronized void add(T item) {
        items.add(item);
        if (++total > most) {
            items.remove();
        }
    }

    public synchronized List<T> all() {
        return List.copyOf(items);
    }

    /** Those that are kept of the items that came after the first {@code count}. */
    public synchronized List<T> after(long count) {
        return items.stream().skip(Math.max(0, count - dropped())).toList();
    }

    public synchronized long total() {
        return total;
    }

    public synchronized long dropped() {
        return total - items.size();
    }
}
