package dev.greenroom.release;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Describes public types as lines of the form {@code type: fact}. Each fact is one thing that a user's code may rely on, so
 * a compatible change only adds lines. The exception is what a user must supply, where it only removes them.
 */
final class ApiListing {

    private static final String REQUIRES = "requires ";

    private ApiListing() {}

    static List<String> ofClassesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(name -> name.endsWith(".class") && !isInternal(name))
                    .map(name -> ClassUtils.resolveClassName(name.replaceFirst("\\.class$", ""), null))
                    .filter(ApiListing::isApi)
                    .flatMap(type -> of(type).stream())
                    .sorted()
                    .toList();
        }
    }

    static List<String> of(Class<?> type) {
        return Stream.of(declaration(type), supertypes(type), annotationRules(type), members(type))
                .flatMap(List::stream)
                .map(fact -> type.getName() + ": " + fact)
                .distinct()
                .sorted()
                .toList();
    }

    /** What code that was written against one listing would miss in another. */
    static List<String> breaks(List<String> released, List<String> now) {
        Set<String> releasedTypes = released.stream().map(ApiListing::typeOf).collect(toSet());
        return Stream.concat(
                        released.stream()
                                .filter(line -> !isRequirement(line) && !now.contains(line))
                                .map(line -> "Gone or changed: " + line),
                        now.stream()
                                .filter(line -> isRequirement(line) && !released.contains(line))
                                .filter(line -> releasedTypes.contains(typeOf(line)))
                                .map(line -> "New: " + line))
                .toList();
    }

    static boolean isInternal(String className) {
        return className.contains(".internal.");
    }

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    private static boolean isRequirement(String line) {
        return line.startsWith(typeOf(line) + ": " + REQUIRES);
    }

    private static boolean isApi(Class<?> type) {
        return !isInternal(type.getName())
                && isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isVisible(each.getModifiers())));
    }

    private static List<String> declaration(Class<?> type) {
        List<String> facts = new ArrayList<>(List.of(Signatures.of(type)));
        if (isExtensible(type) && !type.isAnnotation()) {
            facts.add("can be extended");
        }
        if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
            facts.add("can be instantiated");
        }
        return facts;
    }

    private static List<String> supertypes(Class<?> type) {
        return withSupertypes(ResolvableType.forClass(type))
                .skip(1)
                .filter(each -> isApi(each.toClass()))
                .map(ResolvableType::getType)
                .map(Type::getTypeName)
                .map(name -> "is a " + name)
                .toList();
    }

    /** Nearest first, and classes before interfaces. */
    private static Stream<ResolvableType> withSupertypes(ResolvableType type) {
        Stream<ResolvableType> parents = Stream.concat(Stream.of(type.getSuperType()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != ResolvableType.NONE && !isOfTheLanguage(parent.toClass()));
        return Stream.concat(Stream.of(type), parents.flatMap(ApiListing::withSupertypes));
    }

    /** These follow from the kind of type, and their members vary with the JDK. */
    private static boolean isOfTheLanguage(Class<?> type) {
        return Set.of(Object.class, Enum.class, Record.class, Annotation.class).contains(type);
    }

    private static List<String> annotationRules(Class<?> type) {
        List<String> facts = new ArrayList<>();
        if (type.isAnnotation()) {
            Target target = type.getAnnotation(Target.class);
            Retention retention = type.getAnnotation(Retention.class);
            Stream.of(target == null ? ElementType.values() : target.value())
                    .forEach(place -> facts.add("applies to " + place));
            facts.add("is kept until " + (retention == null ? "CLASS" : retention.value()));
            if (type.isAnnotationPresent(Inherited.class)) {
                facts.add("is inherited");
            }
            if (type.isAnnotationPresent(Repeatable.class)) {
                facts.add("is repeatable");
            }
        }
        return facts;
    }

    /** With inherited members, so that one may move to a supertype, and one of a hidden supertype is not missed. */
    private static List<String> members(Class<?> type) {
        List<Class<?>> hierarchy = withSupertypes(ResolvableType.forClass(type))
                .<Class<?>>map(ResolvableType::toClass)
                .toList();
        List<String> facts = new ArrayList<>();
        Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> isVisible(constructor.getModifiers()))
                .forEach(constructor -> facts.add(Signatures.of(constructor)));
        hierarchy.stream()
                .filter(ApiListing::isGreenrooms)
                .flatMap(each -> Stream.of(each.getDeclaredFields()))
                .filter(field -> isVisible(field.getModifiers()))
                .forEach(field -> facts.add(Signatures.of(field) + constantOf(field)));
        methodsOf(type, hierarchy).forEach(method -> facts.addAll(factsOf(method, type)));
        return facts;
    }

    private static boolean isGreenrooms(Class<?> type) {
        return type.getName().startsWith("dev.greenroom.");
    }

    /** The compiler copies a constant's value into its users. */
    private static String constantOf(Field field) {
        if (!Modifier.isStatic(field.getModifiers())
                || !Modifier.isFinal(field.getModifiers())
                || !(field.getType().isPrimitive() || field.getType() == String.class)) {
            return "";
        }
        ReflectionUtils.makeAccessible(field);
        return " = " + ReflectionUtils.getField(field, null);
    }

    private static List<Method> methodsOf(Class<?> type, List<Class<?>> hierarchy) {
        Map<List<Object>, Method> nearest = new HashMap<>();
        for (Class<?> each : hierarchy) {
            for (Method method : each.getDeclaredMethods()) {
                if (!method.isSynthetic() && !ReflectionUtils.isObjectMethod(method)) {
                    // The types as this class sees them, so that an override hides a generic method.
                    List<Class<?>> parameters = Stream.iterate(0, i -> i < method.getParameterCount(), i -> i + 1)
                            .<Class<?>>map(i -> ResolvableType.forMethodParameter(method, i, type)
                                    .toClass())
                            .toList();
                    nearest.putIfAbsent(List.of(method.getName(), parameters), method);
                }
            }
        }
        return List.copyOf(nearest.values());
    }

    private static List<String> factsOf(Method method, Class<?> type) {
        int modifiers = method.getModifiers();
        String call = Signatures.callOf(method);
        List<String> facts = new ArrayList<>();
        if (isVisible(modifiers) && isGreenrooms(method.getDeclaringClass())) {
            facts.add(Signatures.of(method));
            if (isExtensible(type) && !type.isInterface() && (modifiers & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                facts.add("lets a subclass override " + call);
            }
        }
        if (method.getDefaultValue() != null) {
            facts.add(call + " defaults to " + valueOf(method.getDefaultValue()));
        } else if (Modifier.isAbstract(modifiers) && isExtensible(type)) {
            facts.add(REQUIRES + call);
        }
        return facts;
    }

    private static String valueOf(Object value) {
        if (value.getClass().isArray()) {
            return Stream.of(ObjectUtils.toObjectArray(value))
                    .map(ApiListing::valueOf)
                    .collect(joining(", ", "{", "}"));
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
