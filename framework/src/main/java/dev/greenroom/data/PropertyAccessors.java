package dev.greenroom.data;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.properties.ObjectProperties;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.NumberUtils;
import org.springframework.util.ReflectionUtils;

/** Applies a recipe's values, each named by the accessor or getter of its property. */
record PropertyAccessors(String factory, Class<?> type) {

    /** Keeps the default value. It stands for the missing id of a related object that was built but not seeded. */
    static final Object UNCHANGED = new Object();

    static String nameOf(Property<?, ?> property, String factory) {
        return AccessorNames.of(property)
                .orElseThrow(() -> LabelledMessage.of(factory + " cannot tell which property a lambda reads")
                        .action("pass a method reference, such as Product::name")
                        .asIllegalArgument());
    }

    /** Returns the same object with the values set, or a copy if it is immutable. */
    @SuppressWarnings("unchecked")
    <T> T with(T object, Map<String, @Nullable Object> values) {
        ObjectProperties properties = new ObjectProperties(type);
        Map<String, @Nullable Object> changes = new LinkedHashMap<>();
        values.values().removeIf(value -> value == UNCHANGED);
        values.forEach((accessor, value) -> {
            String name = properties
                    .readBy(accessor)
                    .orElseThrow(() -> misuse(accessor, "it reads none of the properties " + properties.names()));
            changes.put(name, fitted(name, properties.typeOf(name).toClass(), value));
        });
        try {
            return (T) properties.with(object, changes);
        } catch (ObjectProperties.Rejection e) {
            // A setter's exception reaches the test as if the test had called it.
            if (changes.keySet().stream().noneMatch(properties::isFinal)
                    && e.getCause() instanceof RuntimeException own) {
                throw own;
            }
            throw LabelledMessage.of(factory + " cannot create a " + type.getSimpleName() + " with the overrides for "
                            + changes.keySet())
                    .line("Cause", e.getCause())
                    .asIllegalState(e.getCause());
        }
    }

    /** Java infers a common supertype for a property and a value that do not match, so the compiler lets them pass. */
    private @Nullable Object fitted(String name, Class<?> wanted, @Nullable Object value) {
        if (ClassUtils.isAssignableValue(wanted, value)) {
            return value;
        }
        if (value instanceof Optional<?> optional) {
            return fitted(name, wanted, optional.orElse(null));
        }
        // A field holds the content of a Kotlin value class.
        Method unbox = value == null ? null : ReflectionUtils.findMethod(value.getClass(), "unbox-impl");
        if (unbox != null) {
            ReflectionUtils.makeAccessible(unbox);
            return fitted(name, wanted, ReflectionUtils.invokeMethod(unbox, value));
        }
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(wanted);
        if (value instanceof Integer whole
                && Set.of(Long.class, Short.class, Double.class, BigDecimal.class)
                        .contains(boxed)) {
            return NumberUtils.convertNumberToTargetClass(whole, boxed.asSubclass(Number.class));
        }
        throw misuse(
                name,
                "it takes " + wanted.getSimpleName() + ", but the value is "
                        + (value == null ? "null" : value.getClass().getSimpleName()));
    }

    private IllegalArgumentException misuse(String property, String cause) {
        return LabelledMessage.of(factory + " cannot set " + type.getSimpleName() + "." + property)
                .line("Cause", cause)
                .asIllegalArgument();
    }
}
