package dev.greenroom.report;

import java.util.List;

/** The results of a run, or of several merged shards. Only Greenroom implements it. */
public interface RunResult {

    /** False while a JVM of the run is still at work, if one was killed, or if a merge lacks a shard. */
    boolean complete();

    /** Ordered by id. */
    List<TestResult> tests();

    /** The data that could not be removed, or may not have been, in words. */
    List<String> leftBehind();

    /** What went wrong outside any test, such as a worker's teardown. */
    List<String> problems();

    /** Those that it covers, such as {@code 2/4}; empty if it was not sharded. */
    List<String> shards();

    /** How many tests have a status. */
    default long count(Status status) {
        return tests().stream().filter(test -> test.status() == status).count();
    }
}
