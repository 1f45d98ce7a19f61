package dev.greenroom.file.internal;

/**
 * What a column can hold.
 *
 * @param kind the kind of its values, or of the elements of its lists
 * @param decimals how many decimals it keeps of a number or of a second
 */
public record ColumnType(ColumnKind kind, boolean isList, int decimals) {

    public static final int ANY_DECIMALS = Integer.MAX_VALUE;
}
