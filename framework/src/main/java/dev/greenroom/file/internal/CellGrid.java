package dev.greenroom.file.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.file.DecimalMark;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cells by position, as in a CSV file or a sheet, in which the header has yet to be found. */
final class CellGrid {

    /** The number of non-empty rows to search for the header. */
    static final int TOP = 20;

    /** The line that psql and other shells draw below the header, and the count that they print at the end. */
    private static final Pattern RULER = Pattern.compile("-{3}[-+]*");

    private static final Pattern ROW_COUNT = Pattern.compile("\\((\\d{1,9}) rows?(?: affected)?\\)");

    /** {@code values} omits trailing empty cells, and {@code width} counts them. */
    private record Cells(long number, List<@Nullable Object> values, int width) {

        Stream<String> texts() {
            return values.stream().filter(Objects::nonNull).map(Object::toString);
        }
    }

    private final List<Cells> rows = new ArrayList<>();

    private final FileLimits limits;

    CellGrid(FileLimits limits) {
        this.limits = limits;
    }

    /** An empty cell is null. A row with nothing in it is left out. */
    void add(long number, List<@Nullable Object> values) {
        limits.addCells(values.size());
        if (values.stream().allMatch(CellGrid::isEmpty)) {
            return;
        }
        int end = values.size();
        while (values.get(end - 1) == null) {
            end--;
        }
        Cells row = new Cells(number, new ArrayList<>(values.subList(0, end)), values.size());
        count(row, limits);
        rows.add(row);
    }

    private static boolean isEmpty(@Nullable Object value) {
        return value == null || value.equals("");
    }

    private static void count(Cells row, FileLimits limits) {
        limits.addRow();
        row.texts().filter(text -> !text.isEmpty()).forEach(text -> limits.addValues(1, text.length()));
    }

    int size() {
        return rows.size();
    }

    boolean hasHeader(Collection<String> wanted) {
        return known(rows.get(headerRow(wanted)), wanted) > 0;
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

    private static long known(Cells row, Collection<String> wanted) {
        return Headers.countKnown(row.texts().limit(2_000).filter(text -> text.length() < 200), wanted);
    }

    private static long score(Cells row, Collection<String> wanted) {
        long known = known(row, wanted);
        // If no name matches, the widest row is the best guess, and produces the most useful error.
        return known > 0 ? known * 10_000 : row.texts().limit(2_000).count();
    }

    /** {@code ragged} says whether the format leaves out empty cells at the end of a row. */
    Sheet sheet(String source, Collection<String> wanted, boolean ragged) {
        if (rows.isEmpty()) {
            return new Sheet(source, List.of(), List.of(), DecimalMark.DETECT);
        }
        int top = headerRow(wanted);
        List<String> headers = headersOf(rows.get(top));
        List<String> named =
                headers.stream().filter(header -> !header.isEmpty()).toList();
        List<Cells> data = withoutShellLines(rows.subList(top + 1, rows.size()));
        FileLimits.check((long) named.size() * data.size(), FileLimits.CELLS, "cells, empty ones included");
        FileLimits exact = new FileLimits();
        List<Sheet.Line> lines = new ArrayList<>();
        int width = named.isEmpty() ? 0 : headers.indexOf(named.get(named.size() - 1)) + 1;
        for (Cells row : data) {
            count(row, exact);
            if (!ragged && row.width() < width) {
                throw new FileLimits.Refusal(
                        "row " + row.number() + " has fewer cells than the header",
                        "add the missing empty cells, or remove the row if it is a note");
            }
            lines.add(line(headers, row));
        }
        return new Sheet(source, named, lines, DecimalMark.DETECT);
    }

    private static List<String> headersOf(Cells row) {
        List<String> headers = row.values().stream()
                .map(cell -> cell == null ? "" : cell.toString().strip())
                .toList();
        Set<String> seen = new HashSet<>();
        for (String header : headers) {
            if (!header.isEmpty() && !seen.add(header)) {
                throw new FileLimits.Refusal("two columns are named \"" + header + "\"", "rename one");
            }
        }
        return headers;
    }

    /** Only the count shows that a shell printed the table, and that no value runs over several lines. */
    private static List<Cells> withoutShellLines(List<Cells> body) {
        Matcher count = ROW_COUNT.matcher(
                body.isEmpty() ? "" : body.get(body.size() - 1).texts().collect(joining("|")));
        if (!count.matches()) {
            return body;
        }
        boolean ruled = body.get(0).texts().allMatch(RULER.asMatchPredicate());
        List<Cells> data = body.subList(ruled ? 1 : 0, body.size() - 1);
        if (data.size() != Integer.parseInt(count.group(1))) {
            throw new FileLimits.Refusal(
                    "it ends in " + count.group() + ", but has " + data.size() + " that are not empty",
                    "export it as CSV, or remove that line");
        }
        return data;
    }

    private static Sheet.Line line(List<String> headers, Cells row) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        for (int i = 0; i < row.values().size(); i++) {
            Object value = row.values().get(i);
            if (value != null && i < headers.size() && !headers.get(i).isEmpty()) {
                cells.put(headers.get(i), value);
            } else if (!isEmpty(value)) {
                throw new FileLimits.Refusal(
                        "row " + row.number() + " has a value in column " + (i + 1) + ", which has no header",
                        "add a header for the column, or quote the value if it contains the delimiter");
            }
        }
        return new Sheet.Line("row " + row.number(), cells);
    }
}
