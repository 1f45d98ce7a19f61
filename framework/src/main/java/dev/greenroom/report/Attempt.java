package dev.greenroom.report;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One try at a test. Secrets are masked in all its text. Only Greenroom implements it. */
public interface Attempt {

    /** Counts from 1. */
    int number();

    /** Failed, passed or skipped. */
    Status status();

    /** When its set-up began. */
    Instant start();

    /** How long it took, set-up and teardown included. */
    Duration duration();

    /** A name for the worker that no other in the run has, if it used one. */
    @Nullable
    String worker();

    /** Why it failed or was skipped. */
    @Nullable
    Failure failure();

    /** Its fixtures and steps. */
    List<Step> steps();

    /** Its evidence and attachments, relative to the output folder. */
    List<String> files();

    /** What the test noted with {@code annotate}. */
    List<Note> annotations();

    /** Its measurements, by name. */
    Map<String, Double> metrics();

    /** What it seeded, and what became of that. */
    List<Note> data();

    /** The command that runs it again on the same data. */
    @Nullable
    String replay();

    /** What went wrong. */
    interface Failure {

        /** The exception's own. */
        String message();

        /** What Greenroom found out, or empty. */
        String diagnosis();

        /** The file, number and text of the test's line that failed, or empty. */
        String source();

        /** With causes. */
        String stackTrace();
    }

    /** A step, or a fixture's set-up or teardown. */
    interface Step {

        /** Its name. */
        String title();

        /** How long it took. */
        Duration duration();

        /** Whether it threw. */
        boolean failed();

        /** Those inside it. */
        List<Step> steps();
    }

    /**
     * A labelled remark.
     *
     * @param label what it is about
     * @param text what is said of that
     */
    record Note(String label, String text) {}
}
