package dev.greenroom.runtime.internal.timeline;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Something that happened for a request, or on the test's own thread. */
public sealed interface Event {

    /** In the terms of {@link System#nanoTime}. */
    long started();

    @Nullable
    Exchange request();

    /**
     * One execution of a statement or a batch.
     *
     * @param parameters as text, those of the first row if it is a batch
     * @param outcome complete once the statement has ended
     */
    record Sql(
            long started,
            @Nullable Exchange request,
            String sql,
            List<String> parameters,
            CompletableFuture<SqlOutcome> outcome)
            implements Event {

        public Optional<String> failure() {
            return Optional.ofNullable(outcome.getNow(null)).map(SqlOutcome::failure);
        }
    }

    /** How a statement ended. */
    record SqlOutcome(Duration duration, @Nullable String failure) {}

    /** A line of the application's log, with its stack trace if it has one. */
    record LogLine(
            long started,
            @Nullable Exchange request,
            Instant time,
            String level,
            String thread,
            String logger,
            String message)
            implements Event {

        @Override
        public String toString() {
            return time + " " + level + " [" + thread + "] " + logger + ": " + message;
        }
    }

    /**
     * An exception in the application.
     *
     * @param task the name of the background task that threw it, if one did
     * @param onlyLogged whether the application caught it itself, and logged it as an error
     */
    record Thrown(
            long started,
            @Nullable Exchange request,
            Throwable exception,
            @Nullable String task,
            boolean onlyLogged) implements Event {

        /** Spring Security sends a visitor to the sign-in page by throwing. */
        public boolean leadsToSignIn() {
            return request != null
                    && request.location() != null
                    && exception.getClass().getName().startsWith("org.springframework.security.");
        }
    }
}
