package dev.greenroom.report.internal;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.report.internal.format.StoredTest;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers attempts, from any number of JVMs and shards, into tests. */
final class ResultCollector {

    static final int FORMAT = 1;
    static final String FILE = "results.json";

    private static final String MISSING = "No results from shard ";

    private final Map<String, TestResult> tests = new TreeMap<>();
    private final Set<String> leftBehind = new LinkedHashSet<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> shards = new TreeSet<>();
    private boolean complete = true;

    /** Returns the test with all its attempts so far. One that is known already is not counted twice. */
    TestResult add(TestResult test) {
        TestResult earlier = tests.get(test.id());
        List<Attempt> attempts = Stream.concat(
                        earlier == null ? Stream.empty() : earlier.attempts().stream(), test.attempts().stream())
                .distinct()
                .sorted(Comparator.comparing(Attempt::start).thenComparing(Attempt::number))
                .toList();
        TestResult merged = withAttempts(test, attempts);
        tests.put(test.id(), merged);
        return merged;
    }

    void add(RunResult run) {
        run.tests().forEach(this::add);
        leftBehind.addAll(run.leftBehind());
        problems.addAll(run.problems());
        shards.addAll(run.shards());
        complete &= run.complete();
    }

    /** For a merge, which should have every shard of each count that it has any of. */
    void expectAllShards() {
        List<String> missing = shards.stream()
                .map(shard -> Integer.parseInt(shard.replaceFirst(".*/", "")))
                .distinct()
                .flatMap(count -> IntStream.rangeClosed(1, count).mapToObj(number -> number + "/" + count))
                .filter(shard -> !shards.contains(shard))
                .toList();
        problems.removeIf(problem -> problem.startsWith(MISSING));
        if (!missing.isEmpty()) {
            complete = false;
            problems.add(MISSING + String.join(", ", missing));
        }
    }

    RunResult result() {
        return new StoredRun(
                FORMAT,
                complete,
                List.copyOf(tests.values()),
                List.copyOf(leftBehind),
                List.copyOf(problems),
                List.copyOf(shards));
    }

    static TestResult withAttempts(TestResult test, List<Attempt> attempts) {
        Status last = attempts.get(attempts.size() - 1).status();
        boolean failedOnce = attempts.stream().anyMatch(attempt -> attempt.status() == Status.FAILED);
        Status status = !failedOnce ? last : last == Status.PASSED ? Status.FLAKY : Status.FAILED;
        return new StoredTest(test.id(), test.name(), test.project(), test.tags(), test.group(), status, attempts);
    }
}
