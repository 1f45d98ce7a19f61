package dev.greenroom.file.internal;

/**
 * A value that the file types as a number, so its dot is a decimal point. It keeps its original text for text columns.
 */
record NumberLiteral(String text) {

    @Override
    public String toString() {
        return text;
    }
}
