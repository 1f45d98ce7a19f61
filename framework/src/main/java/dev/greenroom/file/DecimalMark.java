package dev.greenroom.file;

/** Says which character is the decimal separator in an ambiguous number, such as {@code 1,234}. */
public enum DecimalMark {
    /** Detects the separator from the column's other values. If they are all ambiguous, reading the file fails. */
    DETECT,
    /** Uses a decimal point, as in {@code 1,234.5}. */
    POINT,
    /** Uses a decimal comma, as in {@code 1.234,5}. */
    COMMA
}
