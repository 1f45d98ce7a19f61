package dev.greenroom.database.internal.schema;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ObjectUtils;

/** Writes Java values as the text that PostgreSQL reads for a column's type. The text is always a bound parameter. */
public final class SqlText {

    private SqlText() {}

    public static @Nullable String of(@Nullable Object value, Column column, ApplicationJson json) {
        if (value == null) {
            return null;
        }
        if (value instanceof CharSequence text) {
            return text.toString();
        }
        if (column.type().equals("json") || column.type().equals("jsonb")) {
            return json.write(value);
        }
        if (column.type().endsWith("[]")
                && (value instanceof Collection || value.getClass().isArray())) {
            return array(value, column, json);
        }
        return scalar(value, column);
    }

    private static String array(Object values, Column column, ApplicationJson json) {
        Column element = column.element();
        Collection<?> items = values instanceof Collection<?> collection
                ? collection
                : Arrays.asList(ObjectUtils.toObjectArray(values));
        StringJoiner literal = new StringJoiner(",", "{", "}");
        for (Object item : items) {
            if (!element.type().startsWith("json")
                    && (item instanceof Collection || (ObjectUtils.isArray(item) && !(item instanceof byte[])))) {
                literal.add(array(item, column, json));
            } else {
                String text = of(item, element, json);
                literal.add(
                        text == null ? "NULL" : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
            }
        }
        return literal.toString();
    }

    @SuppressWarnings("JavaUtilDate") // users' own values
    private static String scalar(Object value, Column column) {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (value instanceof Enum<?> constant) {
            return Names.match(constant.name(), column.labels(), label -> label).orElse(constant.name());
        } else if (value instanceof byte[] bytes) {
            return "\\x" + HexFormat.of().formatHex(bytes);
        } else if (value instanceof Instant instant) {
            // In the JVM's zone, which is how the application's driver fills a column that has none.
            return scalar(instant.atZone(ZoneId.systemDefault()), column);
        } else if (value instanceof ZonedDateTime zoned) {
            return zoned.toOffsetDateTime().toString();
        } else if (value.getClass() == Date.class) {
            return scalar(((Date) value).toInstant(), column);
        } else if (BeanUtils.isSimpleValueType(value.getClass()) || value instanceof TemporalAmount) {
            return value.toString();
        }
        throw LabelledMessage.of("Column " + column.name() + " (" + column.type() + ") cannot take a "
                        + value.getClass().getName())
                .action("pass a value of the column's type, or its text")
                .asIllegalArgument();
    }
}
