package dev.greenroom.support.internal.properties;

import dev.greenroom.support.internal.Records;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;

/** A constructor whose parameters' names are known. */
record NamedConstructor(Constructor<?> constructor, List<String> names) {

    private static final String KOTLIN_MARKER = "kotlin.jvm.internal.DefaultConstructorMarker";

    static NamedConstructor canonical(Class<?> type) {
        return new NamedConstructor(
                Records.canonicalConstructor(type),
                Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }

    /** Those with the most parameters come first. */
    static List<NamedConstructor> allOf(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors())
                .filter(each -> !each.isSynthetic())
                .map(each -> new NamedConstructor(each, ClassFiles.parameterNames(each)))
                .filter(each -> each.names.size() == each.constructor.getParameterCount())
                .sorted(Comparator.comparing((NamedConstructor each) -> -each.names.size())
                        .thenComparing(each -> each.constructor.toString()))
                .toList();
    }

    MethodParameter parameter(String name) {
        return new MethodParameter(constructor, names.indexOf(name));
    }

    /** A parameter with no entry gets its Kotlin default value, or else null. */
    Object call(Map<String, @Nullable Object> values) {
        List<@Nullable Object> arguments = new ArrayList<>();
        int[] omitted = new int[(names.size() + Integer.SIZE - 1) / Integer.SIZE];
        for (int i = 0; i < names.size(); i++) {
            Class<?> type = constructor.getParameterTypes()[i];
            Object value = values.get(names.get(i));
            arguments.add(
                    value == null && type.isPrimitive()
                            ? java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0)
                            : value);
            omitted[i / Integer.SIZE] |= values.containsKey(names.get(i)) ? 0 : 1 << i;
        }
        Optional<Constructor<?>> withDefaults = withKotlinDefaults(omitted.length);
        if (withDefaults.isPresent()) {
            IntStream.of(omitted).forEach(arguments::add);
            arguments.add(null);
        }
        // Spring's BeanUtils would replace a null that was asked for with Kotlin's default value.
        try {
            Constructor<?> chosen = withDefaults.orElse(constructor);
            ReflectionUtils.makeAccessible(chosen);
            return chosen.newInstance(arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw new ObjectProperties.Rejection(e);
        }
    }

    /** Kotlin compiles default values into a twin that also takes bit masks of the omitted parameters, and a marker. */
    private Optional<Constructor<?>> withKotlinDefaults(int masks) {
        List<String> types = Stream.of(
                        Stream.of(constructor.getParameterTypes()).map(Class::getName),
                        Collections.nCopies(masks, "int").stream(),
                        Stream.of(KOTLIN_MARKER))
                .flatMap(some -> some)
                .toList();
        return Stream.of(constructor.getDeclaringClass().getDeclaredConstructors())
                .filter(twin -> Stream.of(twin.getParameterTypes())
                        .map(Class::getName)
                        .toList()
                        .equals(types))
                .findFirst();
    }
}
