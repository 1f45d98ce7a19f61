package dev.greenroom.file;

/** Says whether the day or the month comes first in an ambiguous date, such as {@code 03/04/2026}. */
public enum DateOrder {
    /** Detects the order from the column's other values. If they are all ambiguous, reading the file fails. */
    DETECT,
    /** Reads {@code 03/04/2026} as 3 April. */
    DAY_FIRST,
    /** Reads {@code 03/04/2026} as 4 March. */
    MONTH_FIRST
}
