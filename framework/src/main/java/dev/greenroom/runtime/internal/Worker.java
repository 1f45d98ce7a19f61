package dev.greenroom.runtime.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.ApplicationContext;

/** A slot in which tests run one after another. It owns a browser, and the worker fixtures of each Spring context and project. */
public final class Worker {

    private record Place(ApplicationContext context, String project) {}

    private volatile Run run;
    private final int index;
    private final StateStore state = new StateStore();
    private final TeardownStack teardown;
    private final Map<Place, Owner> fixtures = new ConcurrentHashMap<>();
    private final List<Runnable> betweenRuns = new CopyOnWriteArrayList<>();
    private volatile boolean abandoned;

    Worker(Run run, int index) {
        this.run = run;
        this.index = index;
        this.teardown = new TeardownStack("Worker " + index);
    }

    public Run run() {
        return run;
    }

    public StateStore state() {
        return state;
    }

    public int index() {
        return index;
    }

    public TeardownStack teardown() {
        return teardown;
    }

    /** Whether a timed-out thread may still be using this worker's Playwright, so that no other thread may. */
    public boolean isAbandoned() {
        return abandoned;
    }

    void abandon() {
        abandoned = true;
    }

    Owner fixturesOf(ApplicationContext context, String project) {
        return fixtures.computeIfAbsent(new Place(context, project), any -> Owner.of(this, project, context));
    }

    boolean uses(ApplicationContext context) {
        return fixtures.keySet().stream().anyMatch(place -> place.context() == context);
    }

    List<Throwable> leave(ApplicationContext context) {
        List<Throwable> failures = new ArrayList<>();
        fixtures.forEach((place, owner) -> {
            if (place.context() == context) {
                failures.addAll(owner.end());
                fixtures.remove(place);
            }
        });
        return failures;
    }

    /** Adds a step that runs whenever this worker is {@linkplain KeptWorkers kept} for another run. */
    public void betweenRuns(Runnable step) {
        betweenRuns.add(step);
    }

    void pause() {
        betweenRuns.forEach(Runnable::run);
    }

    Worker resumeIn(Run next) {
        run = next;
        return this;
    }

    List<Throwable> leaveAll() {
        List<Throwable> failures = new ArrayList<>();
        List.copyOf(fixtures.keySet()).forEach(place -> failures.addAll(leave(place.context())));
        return failures;
    }

    List<Throwable> end() {
        List<Throwable> failures = leaveAll();
        failures.addAll(teardown.end());
        return failures;
    }
}
