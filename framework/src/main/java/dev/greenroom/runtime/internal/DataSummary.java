package dev.greenroom.runtime.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** What cleanup has to say in a run's summary. */
public final class DataSummary {

    /** Stands for a test in {@link #changed}. */
    public static final String NO_TEST = "work that no test owns";

    private final AtomicLong rows = new AtomicLong();
    private final AtomicLong resources = new AtomicLong();
    private final List<String> leftBehind = new CopyOnWriteArrayList<>();
    private final List<String> ofEarlierRuns = new CopyOnWriteArrayList<>();
    private final Set<String> notTracked = new ConcurrentSkipListSet<>();
    private final AtomicLong restored = new AtomicLong();
    private final Map<String, Set<String>> changed = new ConcurrentSkipListMap<>();
    private final Map<String, Long> inferred = new ConcurrentSkipListMap<>();
    private volatile boolean recorded;
    private volatile boolean audited;

    /** Counts the rows that were deleted. */
    public AtomicLong rows() {
        return rows;
    }

    /** Counts the rows that an undo gave their earlier values, or inserted again. */
    public AtomicLong restored() {
        return restored;
    }

    /** Counts the API resources that were deleted. */
    public AtomicLong resources() {
        return resources;
    }

    /** Describes the data that this run has left, or may have. */
    public List<String> leftBehind() {
        return leftBehind;
    }

    /** Describes the data of earlier runs that a sweep has left. */
    public List<String> ofEarlierRuns() {
        return ofEarlierRuns;
    }

    /** For each table, the tests that changed it for good, where that was not to be undone. */
    public Map<String, Set<String>> changed() {
        return changed;
    }

    public void changed(String table, String test) {
        changed.computeIfAbsent(table, any -> new ConcurrentSkipListSet<>()).add(test);
    }

    /** For each table, how many rows were removed because they seemed to belong to a test's. */
    public Map<String, Long> inferred() {
        return inferred;
    }

    public void inferred(String table) {
        inferred.merge(table, 1L, Long::sum);
    }

    /** Whether triggers recorded the changes that were made for tests. */
    public boolean isRecorded() {
        return recorded;
    }

    public void recorded() {
        recorded = true;
    }

    /** Names what cleanup knows that it has not checked. */
    public Set<String> notTracked() {
        return notTracked;
    }

    /** Whether the whole database was compared with its state at the start. */
    public boolean isAudited() {
        return audited;
    }

    public void audited() {
        audited = true;
    }
}
