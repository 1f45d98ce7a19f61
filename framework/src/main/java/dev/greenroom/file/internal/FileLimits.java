package dev.greenroom.file.internal;

import java.util.Locale;

/** Counts a file's contents, and rejects the file as soon as they would not fit in a 256 MB heap. */
final class FileLimits {

    static final int BYTES = 16 << 20;
    static final int ROWS = 200_000;
    static final int VALUES = 1_000_000;
    static final int COLLECTIONS = 500_000;
    static final int SEPARATORS = 1_000_000;
    static final int DEPTH = 50;
    static final int ALIASES = 100_000;

    /** Empty cells use no memory, but take time to read. */
    static final int CELLS = 5_000_000;

    private static final long CHARACTERS = 32 << 20;

    private long values;
    private long characters;
    private long rows;
    private long cells;
    private long collections;

    /** An exceeded limit or a malformed file. The caller adds the file's name. */
    static final class Refusal extends RuntimeException {
        final String action;

        Refusal(String cause, String action) {
            super(cause);
            this.action = action;
        }
    }

    /** For counting before the header is known, since neither it nor the titles above it count. */
    static FileLimits withRoomForHeaders() {
        FileLimits limits = new FileLimits();
        limits.rows = -1_000;
        limits.values = -50_000;
        limits.cells = -50_000;
        limits.characters = -1_000_000;
        return limits;
    }

    static void check(long count, long limit, String what) {
        if (count > limit) {
            throw new Refusal(
                    String.format(Locale.ROOT, "it has more than %,d %s", limit, what),
                    "split it, or generate that much data with a factory");
        }
    }

    void addRow() {
        check(++rows, ROWS, "rows");
    }

    void addCells(int count) {
        cells += count;
        check(cells, CELLS, "cells, empty ones included");
    }

    void addValues(long count, long length) {
        values += count;
        characters += length;
        check(values, VALUES, "values");
        check(characters, CHARACTERS, "characters of text");
    }

    void addCollections(long count) {
        collections += count;
        check(collections, COLLECTIONS, "objects and lists");
    }

    long collections() {
        return collections;
    }

    long values() {
        return values;
    }

    long characters() {
        return characters;
    }
}
