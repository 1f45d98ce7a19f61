package dev.greenroom.report.internal.format;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.TestResult;
import java.util.List;
import tools.jackson.databind.annotation.JsonDeserialize;

/** The content of {@code results.json}. A change to it, or to the records in it, is a new format. */
public record StoredRun(
        int format,
        boolean complete,
        @JsonDeserialize(contentAs = StoredTest.class) List<TestResult> tests,
        List<String> leftBehind,
        List<String> problems,
        List<String> shards)
        implements RunResult {}
