package dev.greenroom.browser.internal.launch;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Accesses private members of Playwright's objects, for features that its API does not offer. */
public final class PlaywrightReflection {

    /** Thrown if this version of Playwright lacks a private member that Greenroom uses. */
    public static final class Changed extends RuntimeException {
        Changed(Object target, String member) {
            super("this version of Playwright has no " + target.getClass().getSimpleName() + "." + member);
        }
    }

    private PlaywrightReflection() {}

    public static Object get(Object target, String name) {
        return requireNonNull(ReflectionUtils.getField(field(target, name), target));
    }

    public static void set(Object target, String name, @Nullable Object value) {
        ReflectionUtils.setField(field(target, name), target, value);
    }

    public static void call(Object target, String name, String argument) {
        ReflectionUtils.invokeMethod(method(target, name, String.class), target, argument);
    }

    /** Sends the driver a call with no parameters. The returned supplier says whether it has completed or failed. */
    public static BooleanSupplier callWithoutWaiting(Object target, String call) {
        Object result = requireNonNull(
                ReflectionUtils.invokeMethod(method(target, "sendMessageAsync", String.class), target, call));
        Method isDone = method(result, "isDone");
        return () -> Objects.equals(ReflectionUtils.invokeMethod(isDone, result), true);
    }

    /** Returns an action that restores the current listeners of a page or context, and clears its timeouts. */
    public static Runnable restorerOf(Object target) {
        Object collection = get(target, "listeners");
        Map<?, ?> listeners = (Map<?, ?>) get(collection, "listeners");
        Method remove = method(collection, "remove", Object.class, Consumer.class);
        List<Map.Entry<?, ?>> original = entries(listeners);
        return () -> {
            entries(listeners).stream()
                    .filter(entry -> !original.contains(entry))
                    .forEach(entry ->
                            ReflectionUtils.invokeMethod(remove, collection, entry.getKey(), entry.getValue()));
            set(get(target, "timeoutSettings"), "defaultTimeout", null);
            set(get(target, "timeoutSettings"), "defaultNavigationTimeout", null);
        };
    }

    private static List<Map.Entry<?, ?>> entries(Map<?, ?> listeners) {
        List<Map.Entry<?, ?>> entries = new ArrayList<>();
        listeners.forEach((event, all) -> ((List<?>) all).forEach(listener -> entries.add(Map.entry(event, listener))));
        return entries;
    }

    private static Method method(Object target, String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(target.getClass(), name, parameters);
        if (method == null) {
            throw new Changed(target, name);
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static Field field(Object target, String name) {
        Field field = ReflectionUtils.findField(target.getClass(), name);
        if (field == null) {
            throw new Changed(target, name);
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }
}
