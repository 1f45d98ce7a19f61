package dev.greenroom.cleanup.internal.rows;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The rows of partitioned and inherited tables that this run's cleanup has deleted lately. To a test that runs at the same time, they
 * would otherwise look like old rows that may have moved.
 */
public final class DeletedRows {

    private static final int MOST = 50_000;

    private record Version(StoredRow.Place place, long writer) {}

    private final Set<Version> versions = new LinkedHashSet<>();

    public synchronized void addAll(Collection<StoredRow> rows) {
        rows.stream()
                .filter(row -> row.table().relations().size() > 1)
                .forEach(row -> versions.add(new Version(row.place(), row.writer())));
        for (Iterator<Version> oldest = versions.iterator(); versions.size() > MOST; ) {
            oldest.next();
            oldest.remove();
        }
    }

    synchronized boolean contains(StoredRow row) {
        return versions.contains(new Version(row.place(), row.writer()));
    }
}
