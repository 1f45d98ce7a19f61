package dev.greenroom.cleanup.internal.changes;

import java.util.regex.Pattern;

/**
 * What a connection tells the triggers about its owner. Its text is part of the record's format.
 *
 * @param run the run's tag, after {@link #ONLY_REPORTED} if the application's changes are not to be undone
 * @param phase it grows with each entry that the owner adds to the journal, so that teardown can keep both in one order
 */
public record Mark(String run, long owner, int phase, Source source, String test) {

    /** Who writes. */
    public enum Source {
        APPLICATION,
        /** The application, during a factory's {@code persist}. */
        FACTORY,
        SEEDER
    }

    public static final String ONLY_REPORTED = "-";

    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}.\\[\\]_-]");

    /** It is safe between single quotes. */
    public String text() {
        return String.join(
                " ",
                run,
                String.valueOf(owner),
                String.valueOf(phase),
                source.name(),
                UNSAFE.matcher(test).replaceAll("_"));
    }
}
