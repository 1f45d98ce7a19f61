package dev.greenroom.support.internal.properties;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Creates objects from values by name, with the class's builder, or else with its constructor and setters. */
public final class ObjectCreator {

    private final ObjectProperties properties;
    private final Map<String, ResolvableType> types;
    private final Set<String> required;
    private final Function<Map<String, @Nullable Object>, Object> instantiate;

    /** {@code instantiate} removes the values that it uses. */
    private ObjectCreator(
            ObjectProperties properties,
            Map<String, ResolvableType> arguments,
            Set<String> required,
            Function<Map<String, @Nullable Object>, Object> instantiate) {
        this.properties = properties;
        this.types = new LinkedHashMap<>(arguments);
        this.required = required;
        this.instantiate = instantiate;
        properties.names().stream()
                .filter(name -> !properties.isFinal(name) && !properties.isTransient(name))
                .forEach(name -> types.putIfAbsent(name, properties.typeOf(name)));
    }

    /** Empty if the type is the JDK's, or offers no way to create an object. */
    public static Optional<ObjectCreator> of(Class<?> type) {
        if (type.getName().startsWith("java.")
                || type.isPrimitive()
                || type.isEnum()
                || Modifier.isAbstract(type.getModifiers())) {
            return Optional.empty();
        }
        ObjectProperties properties = new ObjectProperties(type);
        return builderOf(type, properties)
                .or(() -> constructorOf(type, properties).map(constructor -> using(constructor, properties)));
    }

    /** Only a builder applies the defaults that Lombok moves out of the fields' initializers. */
    private static Optional<ObjectCreator> builderOf(Class<?> type, ObjectProperties properties) {
        Method start = ReflectionUtils.findMethod(type, "builder");
        if (type.isRecord()
                || start == null
                || start.getDeclaringClass() != type
                || !Modifier.isStatic(start.getModifiers())) {
            return Optional.empty();
        }
        Method build = ReflectionUtils.findMethod(start.getReturnType(), "build");
        Map<String, Method> steps = new LinkedHashMap<>();
        Map<String, ResolvableType> arguments = new LinkedHashMap<>();
        for (String name : properties.names()) {
            ResolvableType wanted = properties.typeOf(name);
            Stream.of(start.getReturnType().getMethods())
                    .filter(step -> step.getName().matches("(?i)(set|with)?" + Pattern.quote(name))
                            && step.getParameterCount() == 1
                            && ClassUtils.isAssignable(step.getParameterTypes()[0], wanted.toClass()))
                    .findFirst()
                    .ifPresent(step -> {
                        steps.put(name, step);
                        arguments.put(name, wanted);
                    });
        }
        if (build == null || steps.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ObjectCreator(properties, arguments, Set.of(), values -> {
            Object builder = ObjectProperties.call(start, null);
            for (Map.Entry<String, Method> step : steps.entrySet()) {
                if (values.containsKey(step.getKey())) {
                    Object next = ObjectProperties.call(step.getValue(), builder, values.remove(step.getKey()));
                    builder = next == null ? builder : next;
                }
            }
            return requireNonNull(ObjectProperties.call(build, builder));
        }));
    }

    /** A mutable Java class starts empty if it can, so that a property with no value keeps its initial one. */
    private static Optional<NamedConstructor> constructorOf(Class<?> type, ObjectProperties properties) {
        if (type.isRecord()) {
            return properties.constructorOfFields();
        }
        List<NamedConstructor> all = NamedConstructor.allOf(type);
        Optional<NamedConstructor> largest =
                properties.constructorOfFields().or(() -> all.stream().findFirst());
        return KotlinDetector.isKotlinType(type)
                        || largest.stream()
                                .flatMap(each -> each.names().stream())
                                .anyMatch(properties::isFinal)
                ? largest
                : all.stream()
                        .filter(each -> each.names().isEmpty())
                        .findFirst()
                        .or(() -> largest);
    }

    private static ObjectCreator using(NamedConstructor constructor, ObjectProperties properties) {
        Map<String, ResolvableType> arguments = new LinkedHashMap<>();
        constructor
                .names()
                .forEach(name -> arguments.put(
                        name,
                        properties.isFinal(name)
                                ? properties.typeOf(name)
                                : ResolvableType.forMethodParameter(constructor.parameter(name))));
        boolean mayHaveDefaults =
                KotlinDetector.isKotlinType(constructor.constructor().getDeclaringClass());
        Set<String> required = constructor.names().stream()
                .filter(name -> constructor.parameter(name).getParameterType().isPrimitive()
                        && !(mayHaveDefaults && constructor.parameter(name).isOptional()))
                .collect(toSet());
        return new ObjectCreator(properties, arguments, required, values -> {
            Object object = constructor.call(values);
            constructor.names().forEach(values::remove);
            return object;
        });
    }

    /** The properties that can be given a value, in order. */
    public Map<String, ResolvableType> types() {
        return types;
    }

    /** Whether the property can neither be null nor get a value from the class. */
    public boolean requires(String name) {
        return required.contains(name);
    }

    /** A property with no entry gets the class's default value. */
    public Object create(Map<String, @Nullable Object> values) {
        Map<String, @Nullable Object> left = new LinkedHashMap<>(values);
        Object object = instantiate.apply(left);
        return properties.with(object, left);
    }
}
