package dev.greenroom.server.internal;

import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.LabelledMessage;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Puts a proxy in front of each bean whose type tests may swap. It sends a call to the stand-in of the test that the call is for. */
public final class SwappableBeans implements BeanPostProcessor {

    static final String SETTING = "greenroom.server.stand-ins";

    /** The stand-ins of one test, by type. */
    record Chosen(Map<Class<?>, Object> byType) {}

    private final ObservedApplication application;
    private final List<Class<?>> types;
    private final Set<String> proxied = ConcurrentHashMap.newKeySet();

    /** The stand-in whose call this thread is in. */
    private static final ThreadLocal<@Nullable Object> INSIDE = new ThreadLocal<>();

    public SwappableBeans(ObservedApplication application, Environment environment) {
        this.application = application;
        this.types = ServerProperties.of(environment).standIns().stream()
                .<Class<?>>map(SwappableBeans::load)
                .toList();
    }

    private static Class<?> load(String name) {
        if (!ClassUtils.isPresent(name, null)) {
            throw LabelledMessage.of(SETTING + " lists " + name + ", which is not on the class path")
                    .action("write the type's full name, such as java.time.Clock")
                    .asIllegalState();
        }
        Class<?> type = ClassUtils.resolveClassName(name, null);
        if (!BeanProxies.canExtend(type)) {
            throw LabelledMessage.of(SETTING + " lists " + name
                            + ", which is final or sealed, or has a final method or only private constructors")
                    .action("list an interface that the application injects, or remove the modifier")
                    .asIllegalState();
        }
        return type;
    }

    List<Class<?>> types() {
        return types;
    }

    /** False for a bean that Spring gave to no post-processor, such as a {@code @MockitoBean}. */
    boolean hasProxied(String bean) {
        return proxied.contains(bean);
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        List<Class<?>> swappable =
                types.stream().filter(type -> type.isInstance(bean)).toList();
        if (swappable.isEmpty()) {
            return bean;
        }
        Class<?> own = ClassUtils.getUserClass(bean);
        Class<?> extended = BeanProxies.canExtend(own)
                ? own
                : swappable.stream()
                        .reduce((one, other) -> other.isInterface() || other.isAssignableFrom(one) ? one : other)
                        .orElseThrow();
        proxied.add(name);
        return BeanProxies.of(bean, extended, call -> route(call, swappable));
    }

    private @Nullable Object route(MethodInvocation call, List<Class<?>> swappable) throws Throwable {
        Work work = application.currentWork();
        Chosen chosen =
                work == null ? null : work.activity().state().find(Chosen.class).orElse(null);
        if (chosen != null && !ReflectionUtils.isObjectMethod(call.getMethod())) {
            for (Class<?> type : swappable) {
                Object standIn = chosen.byType().get(type);
                Method method = standIn == null || standIn == INSIDE.get() ? null : declaredBy(type, call.getMethod());
                if (standIn != null && method != null) {
                    return invoke(standIn, method, call);
                }
            }
        }
        return call.proceed();
    }

    /** The bean's class may have narrowed the parameters of a generic method. */
    private static @Nullable Method declaredBy(Class<?> type, Method called) {
        if (called.getDeclaringClass().isAssignableFrom(type)) {
            return called;
        }
        return Stream.concat(Stream.of(type.getMethods()), Stream.of(ReflectionUtils.getAllDeclaredMethods(type)))
                .filter(method -> method.getName().equals(called.getName()))
                .filter(method -> AopUtils.getMostSpecificMethod(method, called.getDeclaringClass())
                        .equals(called))
                .findFirst()
                .orElse(null);
    }

    private @Nullable Object invoke(Object standIn, Method method, MethodInvocation call) throws Throwable {
        Object outer = INSIDE.get();
        INSIDE.set(standIn);
        try {
            return AopUtils.invokeJoinpointUsingReflection(standIn, method, call.getArguments());
        } finally {
            INSIDE.set(outer);
        }
    }
}
