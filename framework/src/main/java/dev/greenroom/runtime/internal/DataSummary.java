package dev.greenroom.runtime.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** What cleanup has to say in a run's summary. */
public final class DataSummary {

    private final AtomicLong rows = new AtomicLong();
    private final AtomicLong resources = new AtomicLong();
    private final List<String> leftBehind = new CopyOnWriteArrayList<>();
    private final List<String> ofEarlierRuns = new CopyOnWriteArrayList<>();
    private final Set<String> notTracked = new ConcurrentSkipListSet<>();
    private volatile boolean audited;

    /** Counts the rows that were deleted. */
    public AtomicLong rows() {
        return rows;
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
