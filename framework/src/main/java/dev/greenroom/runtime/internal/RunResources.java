package dev.greenroom.runtime.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A run's open resources: its workers, and what they share, such as database connections and the cleanup ledger. */
public final class RunResources {

    private final StateStore state = new StateStore();
    private final TeardownStack teardown = new TeardownStack("The run");
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private final DataSummary data = new DataSummary();
    private final WorkerPool workers;

    RunResources(Run run) {
        this.workers = new WorkerPool(run, failures::addAll);
    }

    public StateStore state() {
        return state;
    }

    public TeardownStack teardown() {
        return teardown;
    }

    public WorkerPool workers() {
        return workers;
    }

    /** It is complete once the resources are released. */
    public DataSummary data() {
        return data;
    }

    /** The failures outside any test. This list is also complete only once the resources are released. */
    public List<Throwable> failures() {
        return List.copyOf(failures);
    }

    /** Tears down the workers, then what they shared. */
    void end() {
        failures.addAll(workers.end());
        failures.addAll(teardown.end());
    }
}
