package dev.greenroom.file.internal;

/** A word that database tools export for null. Whether it is null or text may depend on the column and the file. */
enum NullWord {
    /** Never text. */
    ESCAPE("\\N"),
    /** In delimited text, where quotes would have made it text. */
    UNQUOTED("NULL"),
    /** In a workbook, which has no other way to hold this text. */
    IN_WORKBOOK("NULL");

    private final String text;

    NullWord(String text) {
        this.text = text;
    }

    /** Returns this or {@link #ESCAPE} if the cell is spelt like one, and otherwise the cell. */
    Object orText(String cell) {
        return cell.equals(text) ? this : cell.equals(ESCAPE.text) ? ESCAPE : cell;
    }

    @Override
    public String toString() {
        return text;
    }
}
