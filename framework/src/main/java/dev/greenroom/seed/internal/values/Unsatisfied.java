package dev.greenroom.seed.internal.values;

import java.util.List;

/** No value was found for some columns of a row. The message says why. */
public final class Unsatisfied extends RuntimeException {

    private final transient List<String> columns;
    private final String definition;

    Unsatisfied(String cause, String definition, List<String> columns) {
        super(cause);
        this.definition = definition;
        this.columns = columns;
    }

    public List<String> columns() {
        return columns;
    }

    /** What the constraint says, or nothing. */
    public String definition() {
        return definition;
    }
}
