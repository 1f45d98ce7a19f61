package dev.greenroom.report;

import java.util.List;

/**
 * The results of a run, or of several merged shards, as saved in {@code results.json} and passed to a {@link Reporter}.
 * Only Greenroom implements this interface.
 */
public interface RunResult {

    /**
     * Returns {@code false} if one of the run's JVMs is still running or was killed, or if a shard is missing from a
     * merged report.
     */
    boolean complete();

    /** Returns the tests, ordered by id. */
    List<TestResult> tests();

    /** Returns descriptions of the test data that was not deleted, or may not have been. */
    List<String> leftBehind();

    /** Returns the errors that happened outside any test, such as in a worker's teardown. */
    List<String> problems();

    /** Returns the shards that are included, such as {@code 2/4}, or an empty list if the run was not sharded. */
    List<String> shards();

    /** Returns the number of tests that have this status. */
    default long count(Status status) {
        return tests().stream().filter(test -> test.status() == status).count();
    }
}
