package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.ColumnLimits;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.CellParser;
import dev.greenroom.file.internal.ColumnKind;
import dev.greenroom.file.internal.ColumnType;
import dev.greenroom.file.internal.DataFileReader;
import dev.greenroom.file.internal.FloatingPoint;
import dev.greenroom.file.internal.Headers;
import dev.greenroom.file.internal.Sheet;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a file's cells as values for a table's columns. */
final class FileRows {

    private static final ColumnType ROW_NAME = new ColumnType(ColumnKind.TEXT, false, ColumnType.ANY_DECIMALS);

    private final Table table;
    private final Map<String, Column> columns;
    private final Map<String, ColumnLimits> limits;

    private FileRows(Table table, Map<String, ColumnLimits> limits) {
        this.table = table;
        this.columns = table.columns().stream().collect(toMap(Column::name, column -> column));
        this.limits = limits;
    }

    static FileRows of(Table table, SchemaReader schema) {
        return new FileRows(table, schema.limitsOf(table));
    }

    static List<String> namesOf(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    /** The rows of a file that holds one table. */
    List<Map<String, @Nullable Object>> read(DataFile file) {
        Sheet sheet = read(DataFileReader.one(file, namesOf(table)), file);
        // A view, because the nulls of a large file with many empty cells would not fit in memory all at once.
        return new AbstractList<>() {
            @Override
            public Map<String, @Nullable Object> get(int index) {
                return valuesOf(sheet, sheet.lines().get(index));
            }

            @Override
            public int size() {
                return sheet.lines().size();
            }
        };
    }

    Sheet read(Sheet sheet, DataFile file) {
        Map<String, ColumnType> types = new HashMap<>(Map.of(DataFileReader.ROW_NAME, ROW_NAME));
        columns.forEach((name, column) -> types.put(name, typeOf(column)));
        Map<String, String> names = Headers.match(sheet, columns.keySet());
        names.put(DataFileReader.ROW_NAME, DataFileReader.ROW_NAME);
        sheet.lines().forEach(line -> checkNames(sheet, line, names));
        Sheet values = CellParser.read(sheet, file, names, types);
        values.lines().forEach(line -> line.cells().entrySet().removeIf(cell -> !fit(values, line, cell)));
        return values;
    }

    /** An empty cell is null unless its column has a default. That lets rows with different empty cells share a statement. */
    Map<String, @Nullable Object> valuesOf(Sheet sheet, Sheet.Line line) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>(line.cells());
        for (String name : sheet.headers()) {
            Column column = columns.get(name);
            if (column != null && !column.hasDefault()) {
                values.putIfAbsent(name, null);
            }
        }
        return values;
    }

    private void checkNames(Sheet sheet, Sheet.Line line, Map<String, String> names) {
        for (String header : sheet.headersOf(line)) {
            if (!names.containsKey(header)) {
                throw sheet.problem("Table " + table + " has no such column", line, header)
                        .line("Nearest", NearestName.to(header, columns.keySet()))
                        .action("rename it, or remove it")
                        .asIllegalArgument();
            }
        }
    }

    /** Returns whether the cell still has a value to insert. */
    private boolean fit(Sheet sheet, Sheet.Line line, Map.Entry<String, @Nullable Object> cell) {
        Column column = columns.get(cell.getKey());
        Object value = cell.getValue();
        if (column == null) {
            return value != null && !value.equals("");
        }
        if (value == null) {
            // Where null cannot be stored, as in a generated id, it can only mean that the row has no value yet.
            return !column.hasDefault() || (limitsOf(column).nullable() && column.sequence() == 0);
        }
        cell.setValue(fitted(
                value,
                column,
                () -> sheet.problem("A value does not fit the type " + column.type(), line, column.name())));
        return !(value.equals("") && kindOf(column) == ColumnKind.OTHER);
    }

    private @Nullable Object fitted(@Nullable Object value, Column column, Supplier<LabelledMessage> problem) {
        if (value instanceof List<?> items && typeOf(column).isList()) {
            return items.stream().map(item -> fitted(item, column, problem)).toList();
        }
        if (value instanceof BigDecimal number) {
            return switch (elementType(column)) {
                case "smallint", "integer", "bigint" -> number.toBigIntegerExact();
                case "money" ->
                    number.toPlainString().replace(".", limitsOf(column).decimalMark());
                case "real" -> approximated(number, number.floatValue(), problem);
                case "double precision" -> approximated(number, number.doubleValue(), problem);
                default -> number;
            };
        }
        if (value instanceof String text && !column.labels().isEmpty()) {
            return Names.match(text, column.labels(), label -> label)
                    .orElseThrow(() -> problem.get()
                            .action("write one of " + column.labels())
                            .asIllegalArgument());
        }
        return value;
    }

    private static BigDecimal approximated(BigDecimal number, double stored, Supplier<LabelledMessage> problem) {
        if (!FloatingPoint.keeps(number, stored)) {
            throw problem.get().action("write a number with fewer digits").asIllegalArgument();
        }
        return number;
    }

    private ColumnLimits limitsOf(Column column) {
        return requireNonNull(limits.get(column.name()));
    }

    private static String elementType(Column column) {
        return column.type().replace("[]", "");
    }

    private ColumnType typeOf(Column column) {
        ColumnKind kind = kindOf(column);
        boolean whole = Set.of("smallint", "integer", "bigint").contains(elementType(column));
        return new ColumnType(
                kind,
                column.type().endsWith("[]") && kind != ColumnKind.OTHER,
                whole ? 0 : limitsOf(column).decimals().orElse(ColumnType.ANY_DECIMALS));
    }

    private ColumnKind kindOf(Column column) {
        ColumnLimits limit = limitsOf(column);
        return switch (elementType(column)) {
            case "smallint", "integer", "bigint", "real", "double precision", "money" -> ColumnKind.NUMBER;
            case "numeric" ->
                limit.digits().isPresent()
                                && limit.digits().getAsInt() - limit.decimals().orElse(0) <= 1
                        ? ColumnKind.FRACTION
                        : ColumnKind.NUMBER;
            case "boolean" -> ColumnKind.BOOLEAN;
            case "date" -> ColumnKind.DATE;
            case "timestamp without time zone" -> ColumnKind.LOCAL_DATE_TIME;
            case "timestamp with time zone" -> ColumnKind.DATE_TIME;
            case "time without time zone" -> ColumnKind.TIME;
            case "uuid", "interval", "inet", "cidr", "macaddr", "bytea", "time with time zone" -> ColumnKind.LITERAL;
            // The elements of an array of boxes are not separated by commas.
            case "json", "jsonb", "box" -> ColumnKind.OTHER;
            default ->
                column.labels().isEmpty() || column.labels().stream().anyMatch(label -> label.matches("(?i)(null)?"))
                        ? ColumnKind.TEXT
                        : ColumnKind.LITERAL;
        };
    }
}
