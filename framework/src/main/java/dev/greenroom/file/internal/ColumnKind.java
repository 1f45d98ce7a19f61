package dev.greenroom.file.internal;

/** What a column is meant to hold, which decides how its text is read. */
public enum ColumnKind {
    TEXT,
    /** Text that stands for a value of another type, such as a UUID, and that the caller converts. */
    LITERAL,
    NUMBER,
    /** A number whose type has no room for a percentage, so that 15% can only be 0.15. */
    FRACTION,
    BOOLEAN,
    DATE,
    /** A date and a time in the JVM's zone. */
    LOCAL_DATE_TIME,
    /** A date and a time that may have an offset. */
    DATE_TIME,
    TIME,
    /** Not parsed here: JSON and objects are converted by the caller. */
    OTHER;

    boolean isNumber() {
        return this == NUMBER || this == FRACTION;
    }

    boolean isDate() {
        return this == DATE || this == LOCAL_DATE_TIME || this == DATE_TIME;
    }
}
