package dev.greenroom.support.internal.properties;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Records;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads and changes the properties of a record, a JavaBean, an immutable class or a Kotlin class. */
public final class ObjectProperties {

    /** The class's own code threw an exception, which is the cause. */
    public static final class Rejection extends RuntimeException {

        Rejection(ReflectiveOperationException failure) {
            super(requireNonNullElse(failure.getCause(), failure));
        }
    }

    private final Class<?> type;
    private final List<Field> allFields = new ArrayList<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, Method> setters = new LinkedHashMap<>();

    public ObjectProperties(Class<?> type) {
        this.type = type;
        ReflectionUtils.doWithFields(type, allFields::add, field -> !Modifier.isStatic(field.getModifiers()));
        allFields.stream()
                .filter(field -> !field.isSynthetic() && !field.getName().contains("$") && field.trySetAccessible())
                .forEach(field -> fields.putIfAbsent(field.getName(), field));
        if (type.isRecord()) {
            return;
        }
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
            if (property.getWriteMethod() != null) {
                String getter = property.getReadMethod() == null
                        ? property.getName()
                        : property.getReadMethod().getName();
                setters.put(readBy(getter).orElse(property.getName()), property.getWriteMethod());
            }
        }
        fields.values().stream()
                .filter(field -> !Modifier.isFinal(field.getModifiers()))
                .forEach(field -> method("set", field)
                        .or(() -> method("", field))
                        .ifPresent(setter -> setters.putIfAbsent(field.getName(), setter)));
    }

    /** The properties that are fields or have a setter. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(fields.keySet());
        names.addAll(setters.keySet());
        return names;
    }

    /** Returns the property that a getter, a fluent accessor or a field of this name reads. */
    public Optional<String> readBy(String accessor) {
        Set<String> names = names();
        // Kotlin appends a suffix to the getters of internal properties and of value classes.
        String name = accessor.replaceFirst("[-$].*", "");
        return names.contains(name)
                ? Optional.of(name)
                : Optional.of(name.replaceFirst("^(get|is)", ""))
                        .filter(rest -> !type.isRecord() && !rest.equals(name))
                        .flatMap(rest -> Names.match(StringUtils.uncapitalize(rest), names, each -> each));
    }

    public ResolvableType typeOf(String name) {
        Method setter = setters.get(name);
        return setter != null
                ? ResolvableType.forMethodParameter(setter, 0, type)
                : ResolvableType.forField(requireNonNull(fields.get(name)), type);
    }

    /** The fields by name, in order. */
    public Map<String, @Nullable Object> valuesOf(Object object) {
        if (object instanceof Record source) {
            return Records.valuesOf(source);
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        fields.forEach((name, field) -> values.put(name, ReflectionUtils.getField(field, object)));
        return values;
    }

    /** Returns the object with these values. That is a copy if one of them is for a final field. */
    public Object with(Object object, Map<String, @Nullable Object> values) {
        Map<String, @Nullable Object> left = new LinkedHashMap<>(values);
        Object result = object;
        if (values.keySet().stream().anyMatch(this::isFinal)) {
            result = constructorOfFields()
                    .filter(constructor -> !Collections.disjoint(constructor.names(), values.keySet()))
                    .map(constructor -> constructAgain(object, constructor, left))
                    .orElseGet(() -> copyOf(object));
        }
        for (Map.Entry<String, @Nullable Object> value : left.entrySet()) {
            result = set(result, value.getKey(), value.getValue());
        }
        return result;
    }

    /** Whether only a copy can have another value for this property. */
    public boolean isFinal(String name) {
        Field field = fields.get(name);
        return field != null && Modifier.isFinal(field.getModifiers()) && !setters.containsKey(name);
    }

    boolean isTransient(String name) {
        Field field = fields.get(name);
        return field != null && Modifier.isTransient(field.getModifiers());
    }

    /** The largest constructor that takes nothing but the values of fields. */
    Optional<NamedConstructor> constructorOfFields() {
        return type.isRecord()
                ? Optional.of(NamedConstructor.canonical(type))
                : NamedConstructor.allOf(type).stream()
                        .filter(constructor -> constructor.names().stream()
                                .allMatch(name -> fields.containsKey(name)
                                        && ClassUtils.isAssignable(
                                                constructor.parameter(name).getParameterType(),
                                                fields.get(name).getType())))
                        .findFirst();
    }

    /** Takes from {@code left} the values that the constructor sets. It then checks them, and derives other fields from them. */
    private Object constructAgain(Object object, NamedConstructor constructor, Map<String, @Nullable Object> left) {
        Map<String, @Nullable Object> before = valuesOf(object);
        Map<String, @Nullable Object> after = new HashMap<>(before);
        after.putAll(left);
        Object copy = constructor.call(after);
        if (!type.isRecord()) {
            // What the constructor cannot reproduce is kept: an id that was set later, or a password that it would hash
            // again.
            valuesOf(constructor.call(before)).forEach((name, reproduced) -> {
                if (!left.containsKey(name) && !Objects.deepEquals(reproduced, before.get(name))) {
                    ReflectionUtils.setField(requireNonNull(fields.get(name)), copy, before.get(name));
                }
            });
        }
        constructor.names().forEach(left::remove);
        return copy;
    }

    private Object copyOf(Object object) {
        Object copy = new SpringObjenesis().newInstance(type, false);
        for (Field field : allFields) {
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, copy, ReflectionUtils.getField(field, object));
        }
        return copy;
    }

    private Object set(Object object, String name, @Nullable Object value) {
        Method setter = setters.get(name);
        if (setter != null) {
            Object result = call(setter, object, value);
            return type.isInstance(result) ? requireNonNull(result) : object;
        }
        Field field = requireNonNull(fields.get(name));
        Optional<Method> wither = method("with", field).filter(method -> method.getReturnType() == type);
        if (wither.isPresent()) {
            return requireNonNull(call(wither.get(), object, value));
        }
        ReflectionUtils.setField(field, object, value);
        return object;
    }

    private Optional<Method> method(String prefix, Field field) {
        String name = prefix.isEmpty() ? field.getName() : prefix + StringUtils.capitalize(field.getName());
        return Optional.ofNullable(ReflectionUtils.findMethod(type, name, field.getType()))
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getReturnType() == void.class
                        || method.getReturnType().isAssignableFrom(type));
    }

    static @Nullable Object call(Method method, @Nullable Object target, @Nullable Object... arguments) {
        try {
            ReflectionUtils.makeAccessible(method);
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new Rejection(e);
        }
    }
}
