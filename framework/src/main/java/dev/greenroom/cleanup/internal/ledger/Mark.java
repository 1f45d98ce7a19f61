package dev.greenroom.cleanup.internal.ledger;

import java.util.regex.Pattern;

/**
 * Whose an entry of the ledger is. Part of its format.
 *
 * @param run the run's tag
 * @param owner tells the tests, classes and workers of that run apart
 * @param phase it grows with each step that the owner adds to its teardown, so that all is taken back in one order
 * @param test the owner's name, for people
 */
public record Mark(String run, long owner, int phase, Source source, String test) {

    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cntrl}'\\\\]");

    /** What a connection tells the triggers. It is safe between single quotes. */
    public String text() {
        return run + " " + owner + " " + phase + " " + source + " "
                + UNSAFE.matcher(test).replaceAll("_");
    }

    public Mark from(Source other) {
        return new Mark(run, owner, phase, other, test);
    }

    public boolean hasOwnerOf(Mark other) {
        return owner == other.owner && run.equals(other.run);
    }
}
