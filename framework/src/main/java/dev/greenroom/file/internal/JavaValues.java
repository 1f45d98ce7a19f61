package dev.greenroom.file.internal;

import dev.greenroom.support.internal.Names;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.NumberUtils;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** Converts parsed cells to the Java types of properties. */
final class JavaValues {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .build();

    private static final Set<Class<?>> WHOLE_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    private static final Map<Class<?>, ColumnKind> KINDS = Map.of(
            String.class, ColumnKind.TEXT,
            Boolean.class, ColumnKind.BOOLEAN,
            LocalDate.class, ColumnKind.DATE,
            LocalTime.class, ColumnKind.TIME,
            LocalDateTime.class, ColumnKind.LOCAL_DATE_TIME,
            OffsetDateTime.class, ColumnKind.DATE_TIME,
            ZonedDateTime.class, ColumnKind.DATE_TIME,
            Instant.class, ColumnKind.DATE_TIME,
            UUID.class, ColumnKind.LITERAL);

    private static final Pattern ELAPSED = Pattern.compile("(-?)(\\d+):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");

    private JavaValues() {}

    static ColumnType columnTypeOf(ResolvableType property) {
        ResolvableType element = elementOf(property);
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary((element == null ? property : element).toClass());
        return new ColumnType(
                kindOf(type), element != null, WHOLE_NUMBERS.contains(type) ? 0 : ColumnType.ANY_DECIMALS);
    }

    /** Null if the type is no list. Jackson reads arrays of bytes and characters from text. */
    private static @Nullable ResolvableType elementOf(ResolvableType type) {
        if (type.isArray() && type.toClass() != byte[].class && type.toClass() != char[].class) {
            return type.getComponentType();
        }
        return Collection.class.isAssignableFrom(type.toClass())
                ? type.asCollection().getGeneric()
                : null;
    }

    private static ColumnKind kindOf(Class<?> type) {
        if (type.isEnum()) {
            return constantOf(type, "null").isPresent() ? ColumnKind.TEXT : ColumnKind.LITERAL;
        }
        return Number.class.isAssignableFrom(type) ? ColumnKind.NUMBER : KINDS.getOrDefault(type, ColumnKind.OTHER);
    }

    static @Nullable Object convert(Object value, ResolvableType property) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(property.toClass());
        ResolvableType element = elementOf(property);
        if (element != null && value instanceof List<?> items) {
            return collect(
                    items.stream()
                            .map(item -> item == null ? null : convert(item, element))
                            .toList(),
                    type,
                    element);
        }
        if (!property.hasGenerics() && type.isInstance(value)) {
            return value;
        }
        if (type.isEnum()) {
            return constantOf(type, value.toString()).orElseThrow(IllegalArgumentException::new);
        }
        if (value instanceof BigDecimal number && Number.class.isAssignableFrom(type)) {
            return numberOf(number, type.asSubclass(Number.class));
        }
        if (value instanceof LocalDateTime local && kindOf(type) == ColumnKind.DATE_TIME) {
            return convert(local.atZone(ZoneId.systemDefault()).toOffsetDateTime(), property);
        }
        if (value instanceof OffsetDateTime time && (type == Instant.class || type == ZonedDateTime.class)) {
            return type == Instant.class ? time.toInstant() : time.toZonedDateTime();
        }
        if (type == Duration.class && ELAPSED.matcher(value.toString()).matches()) {
            return Duration.parse(ELAPSED.matcher(value.toString()).replaceFirst("$1PT$2H$3M0$4S"));
        }
        JavaType target = JSON.constructType(property.getType());
        // In a cell, an object is written as JSON.
        if (value instanceof String text
                && (target.isMapLikeType()
                        || target.isCollectionLikeType()
                        || target.isRecordType()
                        || (text.startsWith("{") && !BeanUtils.isSimpleValueType(type)))) {
            return text.isBlank() ? null : JSON.readValue(text, target);
        }
        return JSON.convertValue(value, target);
    }

    private static Optional<Object> constantOf(Class<?> type, String name) {
        return Names.<Object>match(name, List.of((Object[]) type.getEnumConstants()), each -> ((Enum<?>) each).name());
    }

    private static Number numberOf(BigDecimal number, Class<? extends Number> type) {
        if (type != Double.class && type != Float.class) {
            return NumberUtils.convertNumberToTargetClass(number.toBigIntegerExact(), type);
        }
        Number near = NumberUtils.convertNumberToTargetClass(number, type);
        if (!FloatingPoint.keeps(number, near.doubleValue())) {
            throw new ArithmeticException("too many digits");
        }
        return near;
    }

    private static Object collect(List<?> items, Class<?> type, ResolvableType element) {
        if (type.isArray()) {
            Assert.isTrue(!element.toClass().isPrimitive() || items.stream().allMatch(Objects::nonNull), "a null");
            Object array = java.lang.reflect.Array.newInstance(element.toClass(), items.size());
            IntStream.range(0, items.size()).forEach(i -> java.lang.reflect.Array.set(array, i, items.get(i)));
            return array;
        }
        Collection<Object> collection = type == Collection.class
                ? new ArrayList<>()
                : CollectionFactory.createCollection(type, element.resolve(), items.size());
        collection.addAll(items);
        return collection;
    }
}
