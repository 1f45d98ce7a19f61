package dev.greenroom.seed;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.CellParser;
import dev.greenroom.file.internal.ColumnKind;
import dev.greenroom.file.internal.DataFileReader;
import dev.greenroom.file.internal.Sheet;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads a file's cells as values for a table's columns. */
final class FileRows {

    private FileRows() {}

    static List<String> namesOf(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    /** An empty cell is left out where its column has a default. */
    static Sheet read(Sheet sheet, DataFile file, Table table) {
        Map<String, Column> columns = table.columns().stream().collect(toMap(Column::name, column -> column));
        Sheet values =
                CellParser.read(sheet, file, table.columns().stream().collect(toMap(Column::name, FileRows::kindOf)));
        for (Sheet.Line line : values.lines()) {
            line.cells().entrySet().removeIf(cell -> {
                Column column = columns.get(cell.getKey());
                if (column == null && !cell.getKey().equals(DataFileReader.ROW_NAME)) {
                    throw sheet.problem("Table " + table + " has no such column", line, cell.getKey())
                            .line("Nearest", NearestName.to(cell.getKey(), columns.keySet()))
                            .action("rename it, or remove it")
                            .asIllegalArgument();
                }
                if (column != null && cell.getValue() != null) {
                    cell.setValue(fitted(
                            cell.getValue(),
                            column,
                            () -> sheet.problem(
                                    "A value does not fit the type " + column.type(), line, column.name())));
                }
                return cell.getValue() == null && (column == null || column.hasDefault());
            });
        }
        return values;
    }

    private static Object fitted(Object value, Column column, Supplier<LabelledMessage> problem) {
        if (value instanceof BigDecimal number && column.isWholeNumber()) {
            if (number.stripTrailingZeros().scale() > 0) {
                throw problem.get().action("write a whole number").asIllegalArgument();
            }
            return number.toBigInteger();
        }
        if (value instanceof String text
                && !column.labels().isEmpty()
                && !column.type().endsWith("[]")) {
            return Names.match(text, column.labels(), label -> label)
                    .orElseThrow(() -> problem.get()
                            .action("write one of " + column.labels())
                            .asIllegalArgument());
        }
        return value;
    }

    private static ColumnKind kindOf(Column column) {
        return switch (column.type()) {
            case "smallint", "integer", "bigint", "numeric", "real", "double precision" -> ColumnKind.NUMBER;
            case "boolean" -> ColumnKind.BOOLEAN;
            case "date" -> ColumnKind.DATE;
            case "timestamp without time zone", "timestamp with time zone" -> ColumnKind.DATE_TIME;
            case "time without time zone" -> ColumnKind.TIME;
            default -> column.type().matches("jsonb?|.*\\[]") ? ColumnKind.OTHER : ColumnKind.TEXT;
        };
    }
}
