package dev.greenroom.file.internal;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.file.DataFile;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import dev.greenroom.support.internal.Records;
import dev.greenroom.support.internal.Secrets;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.util.ClassUtils;
import org.springframework.util.NumberUtils;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** Converts each row to a record. */
public final class RecordBinder {

    /** A record, and where in the file it is from. */
    public record Bound<R>(String place, R value) {}

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .build();

    private RecordBinder() {}

    public static <R extends Record> List<Bound<R>> bind(DataFile file, Class<R> type) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        Map<String, ColumnKind> kinds =
                components.stream().collect(toMap(RecordComponent::getName, component -> kindOf(component.getType())));
        Sheet sheet = CellParser.read(DataFileReader.one(file, kinds.keySet()), file, kinds);
        return sheet.lines().stream()
                .map(line -> {
                    checkNames(sheet, line, kinds.keySet(), type);
                    Object[] values = components.stream()
                            .map(component -> valueOf(sheet, line, component))
                            .toArray();
                    try {
                        return new Bound<>(line.place(), Records.create(type, values));
                    } catch (BeanInstantiationException refused) {
                        throw LabelledMessage.of(type.getSimpleName() + "'s constructor rejected a row")
                                .line("File", sheet.source())
                                .line("Where", line.place())
                                .line("Cause", refused.getCause())
                                .asIllegalArgument();
                    }
                })
                .toList();
    }

    /** An extra column is ignored, and a missing one is null. Both at once suggest a misspelt name. */
    private static void checkNames(Sheet sheet, Sheet.Line line, Set<String> wanted, Class<?> type) {
        List<String> missing =
                wanted.stream().filter(name -> !line.cells().containsKey(name)).toList();
        line.cells().keySet().stream()
                .filter(header -> !missing.isEmpty() && !wanted.contains(header))
                .findFirst()
                .ifPresent(header -> {
                    throw sheet.problem("A column matches no component of " + type.getSimpleName(), line, header)
                            .line("Nearest", NearestName.to(header, missing))
                            .action("correct the column's name; or, if it is an extra column, add the missing columns "
                                    + missing)
                            .asIllegalArgument();
                });
    }

    private static ColumnKind kindOf(Class<?> declared) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (Number.class.isAssignableFrom(type)) {
            return ColumnKind.NUMBER;
        }
        if (List.of(LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class, Instant.class)
                .contains(type)) {
            return ColumnKind.DATE_TIME;
        }
        return Map.of(
                        String.class,
                        ColumnKind.TEXT,
                        Boolean.class,
                        ColumnKind.BOOLEAN,
                        LocalDate.class,
                        ColumnKind.DATE,
                        LocalTime.class,
                        ColumnKind.TIME)
                .getOrDefault(type, type.isEnum() ? ColumnKind.TEXT : ColumnKind.OTHER);
    }

    private static @Nullable Object valueOf(Sheet sheet, Sheet.Line line, RecordComponent component) {
        Object value = line.cells().get(component.getName());
        Class<?> type = component.getType();
        if (value == null && type.isPrimitive()) {
            throw sheet.problem("A value is missing", line, component.getName())
                    .action("fill it in, or make the component a "
                            + ClassUtils.resolvePrimitiveIfNecessary(type).getSimpleName())
                    .asIllegalArgument();
        }
        try {
            return value == null ? null : convert(value, component);
        } catch (JacksonException | IllegalArgumentException | ArithmeticException e) {
            throw sheet.problem(
                            (Secrets.isSecretName(component.getName())
                                            ? "A value"
                                            : "\"" + StringUtils.truncate(value.toString(), 60) + "\"")
                                    + " is not a valid " + type.getSimpleName(),
                            line,
                            component.getName())
                    .action(
                            type.isEnum()
                                    ? "write one of " + Arrays.toString(type.getEnumConstants())
                                    : "correct it, or change the component's type")
                    .asIllegalArgument();
        }
    }

    private static Object convert(Object value, RecordComponent component) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(component.getType());
        if (component.getGenericType() instanceof Class && type.isInstance(value)) {
            return value;
        }
        if (type.isEnum()) {
            return Names.<Object>match(
                            value.toString(),
                            List.of((Object[]) type.getEnumConstants()),
                            constant -> ((Enum<?>) constant).name())
                    .orElseThrow(IllegalArgumentException::new);
        }
        if (value instanceof BigDecimal number && Number.class.isAssignableFrom(type)) {
            return NumberUtils.convertNumberToTargetClass(
                    type == Double.class || type == Float.class ? number : number.toBigIntegerExact(),
                    type.asSubclass(Number.class));
        }
        if (value instanceof LocalDateTime local && kindOf(type) == ColumnKind.DATE_TIME) {
            return convert(local.atZone(ZoneId.systemDefault()).toOffsetDateTime(), component);
        }
        if (value instanceof OffsetDateTime time && (type == Instant.class || type == ZonedDateTime.class)) {
            return type == Instant.class ? time.toInstant() : time.toZonedDateTime();
        }
        JavaType target = JSON.constructType(component.getGenericType());
        // In a cell, a list or an object is written as JSON.
        return value instanceof String text && (target.isContainerType() || target.isRecordType())
                ? JSON.readValue(text, target)
                : JSON.convertValue(value, target);
    }
}
