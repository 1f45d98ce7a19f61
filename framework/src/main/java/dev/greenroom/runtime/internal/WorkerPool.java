package dev.greenroom.runtime.internal;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.springframework.context.ApplicationContext;

/**
 * Leases workers to tests. JUnit may use more threads than it runs tests at once, so a worker is not tied to a thread.
 */
public final class WorkerPool {

    private final Run run;
    private final Consumer<List<Throwable>> failLater;
    private final List<Worker> all = new ArrayList<>();
    private final Deque<Worker> idle = new ArrayDeque<>();
    private final Map<Worker, List<ApplicationContext>> closedWhileBusy = new HashMap<>();
    private int limit = Integer.MAX_VALUE;

    /** {@code failLater} receives the teardown failures that belong to no test. */
    WorkerPool(Run run, Consumer<List<Throwable>> failLater) {
        this.run = run;
        this.failLater = failLater;
    }

    public synchronized void limitTo(int workers) {
        limit = workers;
        notifyAll();
    }

    /** Whether the next test to ask would get a worker that no test has had. */
    public synchronized boolean wouldLeaseANewWorker() {
        return idle.isEmpty() && all.size() < limit;
    }

    synchronized Worker lease() {
        while (all.size() - idle.size() >= limit) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while waiting for one of " + limit + " workers", e);
            }
        }
        if (!idle.isEmpty()) {
            return idle.pop();
        }
        Set<Integer> taken = all.stream().map(Worker::index).collect(toSet());
        Worker worker = KeptWorkers.takeOrCreate(
                run,
                IntStream.iterate(0, i -> i + 1)
                        .filter(i -> !taken.contains(i))
                        .findFirst()
                        .orElseThrow());
        all.add(worker);
        return worker;
    }

    void release(Worker worker) {
        while (true) {
            List<ApplicationContext> closed;
            synchronized (this) {
                closed = closedWhileBusy.remove(worker);
                if (closed == null && !worker.isAbandoned()) {
                    idle.push(worker);
                    notifyAll();
                    return;
                }
            }
            if (closed == null) {
                retire(worker);
                return;
            }
            closed.forEach(context -> failLater.accept(worker.leave(context)));
        }
    }

    private void retire(Worker worker) {
        failLater.accept(worker.end());
        synchronized (this) {
            all.remove(worker);
            notifyAll();
        }
    }

    /**
     * Tears down the worker fixtures of a context that is about to close. A busy worker does that when it is released:
     * waiting for it here would deadlock, since Spring closes contexts under a lock that the running test needs.
     */
    public void contextClosing(ApplicationContext context) {
        List<Worker> free;
        synchronized (this) {
            List<Worker> users =
                    all.stream().filter(worker -> worker.uses(context)).toList();
            users.forEach(worker -> closedWhileBusy
                    .computeIfAbsent(worker, any -> new ArrayList<>())
                    .add(context));
            free = users.stream().filter(idle::contains).toList();
            idle.removeAll(free);
        }
        free.forEach(this::release);
    }

    List<Throwable> end() {
        List<Worker> ending;
        synchronized (this) {
            ending = List.copyOf(all);
            all.clear();
            idle.clear();
        }
        return ending.stream()
                .flatMap(worker -> KeptWorkers.keepOrEnd(worker).stream())
                .toList();
    }
}
