package dev.greenroom.report.internal.format;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** An attempt in {@code results.json}. */
public record StoredAttempt(
        int number,
        Status status,
        long started,
        long millis,
        @Nullable String worker,
        @JsonDeserialize(as = StoredFailure.class) @Nullable Failure failure,
        @JsonDeserialize(contentAs = StoredStep.class) List<Step> steps,
        List<String> files,
        List<Note> annotations,
        Map<String, Double> metrics,
        List<Note> data,
        @Nullable String replay)
        implements Attempt {

    @Override
    public Instant start() {
        return Instant.ofEpochMilli(started);
    }

    @Override
    public Duration duration() {
        return Duration.ofMillis(millis);
    }

    public record StoredFailure(String message, String diagnosis, String source, String stackTrace)
            implements Failure {}

    public record StoredStep(
            String title,
            long millis,
            boolean failed,
            @JsonDeserialize(contentAs = StoredStep.class) List<Step> steps) implements Step {

        @Override
        public Duration duration() {
            return Duration.ofMillis(millis);
        }
    }
}
