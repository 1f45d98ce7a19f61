package dev.greenroom.expect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Delegates to one of Playwright's assertion objects, adding the timeout and handling a failure. */
record PlaywrightProxy<A>(Class<A> type, A target, AssertionOptions options) implements InvocationHandler {

    A create() {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) {
        List<@Nullable Object> arguments = new ArrayList<>(given == null ? List.of() : Arrays.asList(given));
        if (method.getReturnType() != void.class) {
            Object result = ReflectionUtils.invokeMethod(method, target, arguments.toArray());
            return method.getReturnType() == type
                    ? new PlaywrightProxy<>(type, type.cast(requireNonNull(result)), options).create()
                    : result;
        }
        Method full = withOptions(method);
        if (full != null) {
            int last = full.getParameterCount() - 1;
            arguments.add(withTimeout(
                    full.getParameterTypes()[last], arguments.size() > last ? arguments.remove(last) : null));
        }
        options.run(() -> ReflectionUtils.invokeMethod(requireNonNullElse(full, method), target, arguments.toArray()));
        return null;
    }

    /** This method, or the overload of it, whose last parameter is the options. */
    private @Nullable Method withOptions(Method method) {
        return Stream.of(type.getMethods())
                .filter(other -> other.getName().equals(method.getName()) && other.getParameterCount() > 0)
                .filter(other -> {
                    List<Class<?>> types = List.of(other.getParameterTypes());
                    return types.get(types.size() - 1).getName().endsWith("Options")
                            && (other.equals(method)
                                    || types.subList(0, types.size() - 1).equals(List.of(method.getParameterTypes())));
                })
                .findFirst()
                .orElse(null);
    }

    /** Copies the options, because the caller may reuse them. A timeout that the caller set is kept. */
    private Object withTimeout(Class<?> optionsType, @Nullable Object given) {
        Object copy = BeanUtils.instantiateClass(optionsType);
        if (given != null) {
            ReflectionUtils.shallowCopyFieldState(given, copy);
        }
        Field timeout = requireNonNull(ReflectionUtils.findField(optionsType, "timeout"));
        if (ReflectionUtils.getField(timeout, copy) == null) {
            // To Playwright, zero means no timeout.
            ReflectionUtils.setField(
                    timeout, copy, (double) Math.max(1, options.limit().toMillis()));
        }
        return copy;
    }
}
