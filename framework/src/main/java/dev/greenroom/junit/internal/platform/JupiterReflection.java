package dev.greenroom.junit.internal.platform;

import static java.util.Objects.requireNonNull;

import dev.greenroom.support.internal.LabelledMessage;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Accesses private members of Jupiter's engine, for what its API does not offer. */
final class JupiterReflection {

    private JupiterReflection() {}

    static boolean has(Object target, String field) {
        return ReflectionUtils.findField(target.getClass(), field) != null;
    }

    static Object get(Object target, String name) {
        return requireNonNull(ReflectionUtils.getField(field(target, name), target));
    }

    static void set(Object target, String name, Object value) {
        ReflectionUtils.setField(field(target, name), target, value);
    }

    static Object call(Class<?> type, @Nullable Object target, String name, Class<?> parameter, Object argument) {
        Method method = ReflectionUtils.findMethod(type, name, parameter);
        if (method == null) {
            throw changed(type, name);
        }
        ReflectionUtils.makeAccessible(method);
        return requireNonNull(ReflectionUtils.invokeMethod(method, target, argument));
    }

    static Field field(Object target, String name) {
        Field field = ReflectionUtils.findField(target.getClass(), name);
        if (field == null) {
            throw changed(target.getClass(), name);
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    private static IllegalStateException changed(Class<?> type, String member) {
        return LabelledMessage.of("This version of JUnit has no " + type.getSimpleName() + "." + member)
                .action("upgrade Greenroom, or use JUnit's own parallel settings instead of greenroom.workers")
                .asIllegalState();
    }
}
