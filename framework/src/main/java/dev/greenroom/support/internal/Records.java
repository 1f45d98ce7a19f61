package dev.greenroom.support.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Reads and creates records by reflection, even if they are not public. */
public final class Records {

    private Records() {}

    /** The components by name, in order. */
    public static Map<String, @Nullable Object> valuesOf(Record source) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (RecordComponent component : source.getClass().getRecordComponents()) {
            Method accessor = component.getAccessor();
            ReflectionUtils.makeAccessible(accessor);
            values.put(component.getName(), ReflectionUtils.invokeMethod(accessor, source));
        }
        return values;
    }

    public static <R> R create(Class<R> type, @Nullable Object[] components) {
        return BeanUtils.instantiateClass(canonicalConstructor(type), components);
    }

    public static <R> Constructor<R> canonicalConstructor(Class<R> type) {
        Class<?>[] types = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        try {
            return type.getDeclaredConstructor(types);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
