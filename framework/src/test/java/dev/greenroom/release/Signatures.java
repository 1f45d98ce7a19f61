package dev.greenroom.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes declarations much as Java does, without the modifiers that may be dropped safely. */
final class Signatures {

    private Signatures() {}

    static String of(Class<?> type) {
        String components = !type.isRecord()
                ? ""
                : Stream.of(type.getRecordComponents())
                        .map(component -> nameOf(component.getAnnotatedType()) + " " + component.getName())
                        .collect(joining(", ", "(", ")"));
        return words(
                modifiers(type.getModifiers()), kindOf(type), typeParameters(type.getTypeParameters()), components);
    }

    static String of(Field field) {
        return words(
                modifiers(field.getModifiers()),
                Modifier.isFinal(field.getModifiers()) ? "final" : "",
                nameOf(field.getAnnotatedType()),
                field.getName());
    }

    static String of(Executable member) {
        return words(
                modifiers(member.getModifiers()),
                typeParameters(member.getTypeParameters()),
                member instanceof Method method ? nameOf(method.getAnnotatedReturnType()) : "",
                callOf(member),
                Stream.of(member.getGenericExceptionTypes())
                        .map(thrown -> "throws " + thrown.getTypeName())
                        .sorted()
                        .collect(joining(" ")));
    }

    static String callOf(Executable member) {
        String parameters = Stream.of(member.getAnnotatedParameterTypes())
                .map(Signatures::nameOf)
                .collect(joining(", "));
        return (member instanceof Constructor ? "new" : member.getName()) + "("
                + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")";
    }

    private static String kindOf(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "@interface" : "interface";
        }
        if (type.isEnum()) {
            return "enum";
        }
        return type.isRecord() ? "record" : "class";
    }

    private static String modifiers(int all) {
        return Modifier.toString(all & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + " extends "
                                + Stream.of(variable.getBounds())
                                        .map(Type::getTypeName)
                                        .collect(joining(" & ")))
                        .collect(joining(", ", "<", ">"))
                        .replace(" extends java.lang.Object", "");
    }

    private static String nameOf(AnnotatedType type) {
        return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "")
                + type.getType().getTypeName();
    }

    private static String words(String... words) {
        return Stream.of(words).filter(word -> !word.isEmpty()).collect(joining(" "));
    }
}
