package dev.greenroom.file.internal;

/**
 * A value that the file types as a number, so its dot is a decimal point. It keeps its original text for text columns.
 *
 * @param text ends in a percent sign if a sheet shows one
 * @param shownDecimals the decimals to which a sheet rounds it for display
 */
record NumberLiteral(String text, int shownDecimals) {

    NumberLiteral(String text) {
        this(text, ColumnType.ANY_DECIMALS);
    }

    @Override
    public String toString() {
        return text;
    }
}
