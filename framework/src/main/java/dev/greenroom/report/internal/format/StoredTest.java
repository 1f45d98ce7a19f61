package dev.greenroom.report.internal.format;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import java.util.List;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A test in {@code results.json}. */
public record StoredTest(
        String id,
        String name,
        String project,
        List<String> tags,
        String group,
        Status status,
        @JsonDeserialize(contentAs = StoredAttempt.class) List<Attempt> attempts)
        implements TestResult {}
