package dev.greenroom.file.internal;

/** What a column is meant to hold, which decides how its text is read. */
public enum ColumnKind {
    TEXT,
    NUMBER,
    BOOLEAN,
    DATE,
    DATE_TIME,
    TIME,
    /** Not parsed here: JSON, lists and ids are converted by the caller. */
    OTHER
}
