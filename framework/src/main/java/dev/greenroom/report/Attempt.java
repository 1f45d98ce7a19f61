package dev.greenroom.report;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a test. A test that is retried has several. Secrets are masked in all of its text. Only Greenroom
 * implements this interface.
 */
public interface Attempt {

    /** Returns the attempt number, starting at 1. */
    int number();

    /** Returns whether the attempt failed, passed or was skipped. */
    Status status();

    /** Returns when the attempt's setup began. */
    Instant start();

    /** Returns how long the attempt took, including setup and teardown. */
    Duration duration();

    /** Returns the worker's name, which is unique in the run, or {@code null} if the attempt used no worker. */
    @Nullable
    String worker();

    /** Returns why the attempt failed or was skipped, or {@code null} if it passed. */
    @Nullable
    Failure failure();

    /** Returns the attempt's steps, including the setup and teardown of fixtures. */
    List<Step> steps();

    /** Returns the paths of the evidence files and attachments, relative to the output folder. */
    List<String> files();

    /** Returns the notes that the test added with {@code CurrentTest.annotate}. */
    List<Note> annotations();

    /** Returns the attempt's metrics by name. */
    Map<String, Double> metrics();

    /** Returns each item of data that the attempt seeded, and what cleanup did with it. */
    List<Note> data();

    /** Returns the command that runs the test again with the same generated data, or {@code null} if there is none. */
    @Nullable
    String replay();

    /** Describes why an attempt failed or was skipped. */
    interface Failure {

        /** Returns the exception's own message. */
        String message();

        /** Returns Greenroom's explanation of the failure, or an empty string. */
        String diagnosis();

        /** Returns the file name, line number and source code of the test's failing line, or an empty string. */
        String source();

        /** Returns the stack trace, including its causes. */
        String stackTrace();
    }

    /** A step of the test, or the setup or teardown of a fixture. */
    interface Step {

        /** Returns the step's title. */
        String title();

        /** Returns how long the step took. */
        Duration duration();

        /** Returns whether the step threw an exception. */
        boolean failed();

        /** Returns the nested steps. */
        List<Step> steps();
    }

    /**
     * A labelled note in the report, such as an annotation or an item of seeded data.
     *
     * @param label the subject of the note, such as {@code ticket}
     * @param text the note's content
     */
    record Note(String label, String text) {}
}
