package dev.greenroom.data;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Records;
import java.beans.PropertyDescriptor;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.NumberUtils;
import org.springframework.util.ReflectionUtils;

/** Changes properties of records and JavaBeans, each named by its accessor or getter. */
record PropertyAccessors(String factory, Class<?> type) {

    /** Keeps the default value. It stands for the missing id of a related object that was built but not seeded. */
    static final Object UNCHANGED = new Object();

    static String nameOf(Property<?, ?> property, String factory) {
        Method describe = ReflectionUtils.findMethod(property.getClass(), "writeReplace");
        if (describe != null) {
            ReflectionUtils.makeAccessible(describe);
            if (ReflectionUtils.invokeMethod(describe, property) instanceof SerializedLambda lambda
                    && !lambda.getImplMethodName().startsWith("lambda$")) {
                return lambda.getImplMethodName();
            }
        }
        throw LabelledMessage.of(factory + " cannot tell which property a lambda reads")
                .action("pass a method reference, such as Product::name")
                .asIllegalArgument();
    }

    /** Returns a copy of a record, or the same JavaBean, with the values set. */
    @SuppressWarnings("unchecked")
    <T> T with(T object, Map<String, @Nullable Object> values) {
        values.values().removeIf(value -> value == UNCHANGED);
        if (!(object instanceof Record source)) {
            values.forEach((getter, value) -> set(object, getter, value));
            return object;
        }
        Map<String, @Nullable Object> components = Records.valuesOf(source);
        values.forEach((name, value) -> {
            RecordComponent component = Stream.of(type.getRecordComponents())
                    .filter(each -> each.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> misuse(name, "it is not one of the record's components " + components.keySet()));
            components.put(name, fitted(name, component.getType(), value));
        });
        try {
            return (T) Records.create(type, components.values().toArray());
        } catch (BeanInstantiationException e) {
            throw LabelledMessage.of(factory + " cannot create a " + type.getSimpleName() + " with the overrides for "
                            + values.keySet())
                    .line("Cause", e.getCause())
                    .asIllegalState(e.getCause());
        }
    }

    private void set(Object bean, String getter, @Nullable Object value) {
        PropertyDescriptor property = Stream.of(BeanUtils.getPropertyDescriptors(type))
                .filter(each -> each.getReadMethod() != null
                        && each.getReadMethod().getName().equals(getter)
                        && each.getWriteMethod() != null)
                .findFirst()
                .orElseThrow(() -> misuse(getter, "it has no public setter"));
        ReflectionUtils.makeAccessible(property.getWriteMethod());
        ReflectionUtils.invokeMethod(
                property.getWriteMethod(), bean, fitted(property.getName(), property.getPropertyType(), value));
    }

    /** Java infers a common supertype for a property and a value that do not match, so the compiler lets them pass. */
    private @Nullable Object fitted(String name, Class<?> wanted, @Nullable Object value) {
        if (ClassUtils.isAssignableValue(wanted, value)) {
            return value;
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
