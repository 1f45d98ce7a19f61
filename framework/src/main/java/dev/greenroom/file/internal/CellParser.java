package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.file.DataFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a sheet into values of their columns' types. */
public final class CellParser {

    private final Sheet sheet;
    private final Map<String, String> names;
    private final Map<String, ColumnParser> parsers = new HashMap<>();

    /** Whether the file writes NULL in a column that cannot hold text, which shows what it means in the others. */
    private boolean writesNull;

    private CellParser(Sheet sheet, Map<String, String> names) {
        this.sheet = sheet;
        this.names = names;
    }

    /**
     * Returns the sheet with parsed cells, keyed by name. Columns without a name are left out. The given sheet is used up.
     *
     * @param names the name of each header, from {@link Headers#match}
     * @param types the type of each name
     */
    public static Sheet read(Sheet sheet, DataFile options, Map<String, String> names, Map<String, ColumnType> types) {
        CellParser cells = new CellParser(sheet, names);
        types.forEach((name, type) -> cells.parsers.put(name, new ColumnParser(type, options)));
        sheet.lines().forEach(cells::observe);
        // Each row replaces its source, since the largest files would not fit in memory twice.
        sheet.lines().replaceAll(cells::parse);
        return new Sheet(
                sheet.source(),
                sheet.headers().stream()
                        .filter(names::containsKey)
                        .map(names::get)
                        .toList(),
                sheet.lines(),
                sheet.usualMark());
    }

    private void observe(Sheet.Line line) {
        Set<String> seen = new HashSet<>();
        for (String header : sheet.headersOf(line)) {
            String name = names.get(header);
            if (name != null && !seen.add(name)) {
                throw sheet.problem("Two columns match " + name, line, header)
                        .action("remove or rename one")
                        .asIllegalArgument();
            }
            Object value = line.cells().get(header);
            if (name != null && value != null) {
                observe(new FileCell(sheet, line, header, value), requireNonNull(parsers.get(name)));
            }
        }
    }

    private void observe(FileCell cell, ColumnParser parser) {
        if (cell.value() instanceof CellError error) {
            throw sheet.problem(
                            "Cell " + error.address() + " contains an error, or a formula with no result",
                            cell.line(),
                            cell.header())
                    .action("correct it in a spreadsheet program, and save")
                    .asIllegalArgument();
        }
        if (cell.value() instanceof NullWord word) {
            writesNull |= word != NullWord.ESCAPE && !parser.holdsText();
        } else if (!parser.isEmpty(cell)) {
            parser.observe(cell);
        }
    }

    private Sheet.Line parse(Sheet.Line line) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        line.cells().forEach((header, value) -> {
            String name = names.get(header);
            if (name == null) {
                return;
            }
            ColumnParser parser = requireNonNull(parsers.get(name));
            FileCell cell = value == null ? null : new FileCell(sheet, line, header, value);
            if (cell == null || isNull(cell)) {
                values.put(name, null);
            } else if (!parser.isEmpty(cell)) {
                values.put(name, parser.read(cell));
            }
        });
        return new Sheet.Line(line.place(), values);
    }

    private boolean isNull(FileCell cell) {
        if (!(cell.value() instanceof NullWord word)) {
            return false;
        }
        if (word == NullWord.ESCAPE || writesNull) {
            return true;
        }
        if (word == NullWord.UNQUOTED) {
            throw cell.problem("is ambiguous", "put it in double quotes for the text, or write \\N for null");
        }
        return false;
    }
}
