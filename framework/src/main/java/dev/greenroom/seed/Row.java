package dev.greenroom.seed;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SqlText;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Records;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** A seeded row as the database stored it, generated values included. */
public final class Row {

    private final Table table;
    private final @Nullable Object[] values;
    private final ApplicationJson json;

    Row(Table table, @Nullable Object[] values, ApplicationJson json) {
        this.table = table;
        this.values = values;
        this.json = json;
    }

    /** Returns a column's value. Times are {@code java.time} types, arrays are lists, and JSON and enums are text. */
    public @Nullable Object get(String column) {
        return values[table.columns().indexOf(table.column(column))];
    }

    /** Returns a column's value, converted. JSON converts to maps, lists and records. */
    public <T> @Nullable T get(String column, Class<T> type) {
        Object value = convert(table.column(column), type);
        @SuppressWarnings("unchecked") // Class.cast refuses a boxed primitive
        T converted = (T) value;
        return converted;
    }

    /** Returns the row as a record whose components are named like columns: {@code firstName} for {@code first_name}. */
    public <R extends Record> R as(Class<R> type) {
        Object[] arguments = Stream.of(type.getRecordComponents())
                .map(component -> convert(table.column(component.getName()), component.getGenericType()))
                .toArray();
        return Records.create(type, arguments);
    }

    Table table() {
        return table;
    }

    /** A column's value as the text that PostgreSQL reads. */
    @Nullable
    String text(String column) {
        return SqlText.of(get(column), table.column(column), json);
    }

    private @Nullable Object convert(Column column, java.lang.reflect.Type target) {
        Object value = values[table.columns().indexOf(column)];
        Class<?> type = ResolvableType.forType(target).toClass();
        if (value == null || (target == type && ClassUtils.isAssignableValue(type, value))) {
            return value;
        }
        if (value instanceof String text && type.isEnum()) {
            return Names.<Object>match(
                            text, List.of((Object[]) type.getEnumConstants()), constant -> ((Enum<?>) constant).name())
                    .orElseThrow(() -> new IllegalArgumentException(
                            type.getSimpleName() + " has no constant for \"" + text + "\" in column " + column.name()));
        }
        if (value instanceof LocalDateTime local && type == Instant.class) {
            return local.atZone(ZoneId.systemDefault()).toInstant();
        }
        return value instanceof String text && column.type().matches("jsonb?")
                ? json.read(text, target)
                : json.convert(value, target);
    }

    /** Values of columns that are named like secrets are masked. */
    @Override
    public String toString() {
        return IntStream.range(0, values.length)
                .mapToObj(i -> table.columns().get(i).name() + "="
                        + (Secrets.isSecretName(table.columns().get(i).name()) ? "****" : values[i]))
                .collect(joining(", ", table + " (", ")"));
    }
}
