package dev.greenroom.file.internal;

/** A workbook's cell that has no value, such as a failed formula. It is an error only if its column is read. */
record CellError(String address) {

    @Override
    public String toString() {
        return "the error in " + address;
    }
}
