package dev.greenroom.file.internal;

/** A number that its file marks as one, so that its point is a decimal point. It keeps its spelling, for a column of text. */
record NumberLiteral(String text) {

    @Override
    public String toString() {
        return text;
    }
}
