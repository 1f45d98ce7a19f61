package dev.greenroom.file.internal;

import dev.greenroom.support.internal.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cells by position, as in a CSV file or a sheet, in which the header has yet to be found. */
final class CellGrid {

    /** The number of non-empty rows to search for the header. */
    static final int TOP = 20;

    /** {@code values} omits trailing empty cells, and {@code width} counts them. */
    private record Cells(long number, List<@Nullable Object> values, int width) {}

    private final List<Cells> rows = new ArrayList<>();

    private final FileLimits limits;

    CellGrid(FileLimits limits) {
        this.limits = limits;
    }

    /** An empty cell is null. */
    void add(long number, List<@Nullable Object> values) {
        limits.addCells(values.size());
        int end = values.size();
        while (end > 0 && values.get(end - 1) == null) {
            end--;
        }
        if (end > 0) {
            limits.addRow();
            values.stream()
                    .filter(Objects::nonNull)
                    .forEach(value -> limits.addValues(1, value.toString().length()));
            rows.add(new Cells(number, new ArrayList<>(values.subList(0, end)), values.size()));
        }
    }

    int size() {
        return rows.size();
    }

    /** Scores the best header: first by matching column names, then by being wide enough for the rows below it. */
    long fit(Collection<String> wanted) {
        if (rows.isEmpty()) {
            return 0;
        }
        int header = headerRow(wanted);
        boolean roomy = rows.stream()
                .skip(header)
                .allMatch(
                        row -> row.values().size() <= rows.get(header).values().size());
        return score(rows.get(header), wanted) * 2 + (roomy ? 1 : 0);
    }

    private int headerRow(Collection<String> wanted) {
        return IntStream.range(0, Math.min(TOP, rows.size()))
                .boxed()
                .max(Comparator.comparingLong(i -> score(rows.get(i), wanted)))
                .orElseThrow();
    }

    private static long score(Cells row, Collection<String> wanted) {
        List<String> texts = row.values().stream()
                .filter(Objects::nonNull)
                .limit(2_000)
                .map(Object::toString)
                .toList();
        long known = texts.stream()
                .filter(text -> text.length() < 200)
                .flatMap(text -> Names.match(text, wanted, name -> name).stream())
                .distinct()
                .count();
        // If no name matches, the widest row is the best guess, and produces the most useful error.
        return known > 0 ? known * 10_000 : texts.size();
    }

    /** {@code ragged} says whether the format leaves out empty cells at the end of a row. */
    List<Sheet.Line> lines(Collection<String> wanted, boolean ragged) {
        if (rows.isEmpty()) {
            return List.of();
        }
        int top = headerRow(wanted);
        List<String> headers = rows.get(top).values().stream()
                .map(cell -> cell == null ? "" : cell.toString().strip())
                .toList();
        Set<String> seen = new HashSet<>();
        headers.stream()
                .filter(header -> !header.isEmpty() && !seen.add(header))
                .findFirst()
                .ifPresent(twice -> {
                    throw new FileLimits.Refusal("two columns are named \"" + twice + "\"", "rename one");
                });
        FileLimits.check((long) headers.size() * (rows.size() - top), FileLimits.VALUES * 2L, "cells under its header");
        List<Sheet.Line> lines = new ArrayList<>();
        for (Cells row : rows.subList(top + 1, rows.size())) {
            if (!ragged && row.width() < headers.size()) {
                throw new FileLimits.Refusal(
                        "row " + row.number() + " has fewer cells than the header",
                        "add the missing empty cells, or remove the row if it is a note");
            }
            lines.add(line(headers, row));
        }
        return lines;
    }

    private static Sheet.Line line(List<String> headers, Cells row) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        for (int i = 0; i < Math.max(headers.size(), row.values().size()); i++) {
            Object value = i < row.values().size() ? row.values().get(i) : null;
            if (i < headers.size() && !headers.get(i).isEmpty()) {
                cells.put(headers.get(i), value);
            } else if (value != null) {
                throw new FileLimits.Refusal(
                        "row " + row.number() + " has a value in column " + (i + 1) + ", which has no header",
                        "add a header for the column, or quote the value if it contains the delimiter");
            }
        }
        return new Sheet.Line("row " + row.number(), cells);
    }
}
