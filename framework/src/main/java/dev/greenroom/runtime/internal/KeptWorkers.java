package dev.greenroom.runtime.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Keeps workers, and so their browsers, and some sign-ins from one run to the next. Their fixtures end with each run as usual. */
public final class KeptWorkers implements AutoCloseable {

    private final Map<Integer, Worker> waiting = new ConcurrentHashMap<>();
    private final Map<Object, Object> signIns = new ConcurrentHashMap<>();

    /** Makes a run take its workers from here, and leave them here. */
    public void serve(Run run) {
        run.state().shared(KeptWorkers.class, () -> this);
    }

    /** The sessions that wait for the next run. They hold nothing of the project's classes. */
    public Map<Object, Object> signIns() {
        return signIns;
    }

    static Worker takeOrCreate(Run run, int index) {
        return run.state()
                .find(KeptWorkers.class)
                .map(kept -> kept.waiting.remove(index))
                .map(worker -> worker.resumeIn(run))
                .orElseGet(() -> new Worker(run, index));
    }

    /** Returns the failures of the worker's teardown. */
    static List<Throwable> keepOrEnd(Worker worker) {
        KeptWorkers kept = worker.run().state().find(KeptWorkers.class).orElse(null);
        if (kept == null || worker.isAbandoned()) {
            return worker.end();
        }
        List<Throwable> failures = worker.leaveAll();
        try {
            worker.pause();
            kept.waiting.put(worker.index(), worker);
        } catch (RuntimeException browserIsBroken) {
            LoggerFactory.getLogger(KeptWorkers.class).debug("The next run gets a new worker", browserIsBroken);
            failures.addAll(worker.end());
        }
        return failures;
    }

    @Override
    public void close() {
        TeardownStack.rethrow(waiting.values().stream()
                .flatMap(worker -> worker.end().stream())
                .toList());
    }
}
