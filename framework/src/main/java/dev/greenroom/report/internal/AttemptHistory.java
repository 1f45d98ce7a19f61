package dev.greenroom.report.internal;

import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How each test's attempts have ended so far. The run keeps it, since a retry may come in another launcher session.
 * Gradle retries in another JVM, so there it starts from the results of those that have finished.
 */
public final class AttemptHistory {

    private final Map<String, List<Status>> byTest = new HashMap<>();

    private final Set<String> rejected = new HashSet<>();

    private AttemptHistory() {}

    public static AttemptHistory of(Run run) {
        return run.state().shared(AttemptHistory.class, () -> start(run));
    }

    private static AttemptHistory start(Run run) {
        AttemptHistory history = new AttemptHistory();
        if (run.retriesInNewJvms()) {
            try {
                new ResultFolder(ResultRecorder.folderOf(run))
                        .finishedIn(run::id)
                        .forEach(history::add);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read this run's earlier results", e);
            }
        }
        return history;
    }

    synchronized void add(TestResult test) {
        test.attempts()
                .forEach(attempt -> byTest.computeIfAbsent(test.id(), id -> new ArrayList<>())
                        .add(attempt.status()));
    }

    public synchronized int count(String id) {
        return byTest.getOrDefault(id, List.of()).size();
    }

    /** Returns whether an earlier attempt failed, and if so notes that the runner is being told. */
    public synchronized boolean rejectRetry(String id) {
        if (hasFailed(id)) {
            rejected.add(id);
        }
        return hasFailed(id);
    }

    /** Whether the test has passed on a retry without the runner being told. */
    synchronized boolean isFlakyUnnoticed(TestResult test) {
        return test.status() != Status.FAILED && hasFailed(test.id()) && !rejected.contains(test.id());
    }

    /** The message of {@code greenroom.fail-on-flaky}. */
    public static LabelledMessage flaky(String names) {
        return LabelledMessage.of("Tests passed only on a retry, and greenroom.fail-on-flaky is set")
                .line("Flaky", names);
    }

    private boolean hasFailed(String id) {
        return byTest.getOrDefault(id, List.of()).contains(Status.FAILED);
    }
}
