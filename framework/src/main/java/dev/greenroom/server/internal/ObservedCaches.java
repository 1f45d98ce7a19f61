package dev.greenroom.server.internal;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Puts a proxy of the same class in front of each cache manager, whose caches report their misses and puts. */
public final class ObservedCaches implements BeanPostProcessor {

    private record Observed(Cache cache, Cache proxy) {}

    private static final boolean HAS_TRANSACTIONS =
            ClassUtils.isPresent("org.springframework.transaction.support.TransactionSynchronization", null);

    private final BiConsumer<Cache, Object> missed;
    private final BiConsumer<Cache, Object> put;
    private final BiConsumer<Cache, Object> committed;
    private final Map<List<String>, Observed> observed = new ConcurrentHashMap<>();
    private final List<String> unobserved = new CopyOnWriteArrayList<>();

    /** The listeners get a cache itself and not its proxy. {@code committed} is told when the transaction of a put has ended. */
    public ObservedCaches(
            BiConsumer<Cache, Object> missed, BiConsumer<Cache, Object> put, BiConsumer<Cache, Object> committed) {
        this.missed = missed;
        this.put = put;
        this.committed = committed;
    }

    /** The names of the cache managers that no proxy can stand for. */
    public List<String> unobserved() {
        return unobserved;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof CacheManager) || bean instanceof ScopedObject) {
            return bean;
        }
        Class<?> type = ClassUtils.getUserClass(bean);
        if (!BeanProxies.canExtend(type) && !Proxy.isProxyClass(type)) {
            unobserved.add(name);
            return bean;
        }
        return BeanProxies.of(bean, Proxy.isProxyClass(type) ? CacheManager.class : type, call -> {
            Object result = call.proceed();
            return call.getMethod().getName().equals("getCache") && result instanceof Cache cache
                    ? observe(name, cache)
                    : result;
        });
    }

    private Cache observe(String manager, Cache cache) {
        // A composite manager passes on another's proxy.
        if (observed.values().stream().anyMatch(known -> known.proxy() == cache)) {
            return cache;
        }
        return observed.compute(
                        List.of(manager, cache.getName()),
                        (name, known) ->
                                known != null && known.cache() == cache ? known : new Observed(cache, proxyOf(cache)))
                .proxy();
    }

    /** Applications cast a cache to its own class, and most of those have final methods, which Spring's proxies cannot serve. */
    private Cache proxyOf(Cache cache) {
        Class<?> type = cache.getClass();
        if (Modifier.isFinal(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
            return (Cache) Proxy.newProxyInstance(
                    type.getClassLoader(),
                    ClassUtils.getAllInterfaces(cache),
                    (proxy, method, arguments) -> call(cache, method, arguments));
        }
        Enhancer subclass = new Enhancer();
        subclass.setSuperclass(type);
        subclass.setContextClass(type);
        subclass.setCallbackType(MethodInterceptor.class);
        Class<?> proxyType = subclass.createClass();
        Object proxy = new SpringObjenesis().newInstance(proxyType);
        MethodInterceptor interceptor = (self, method, arguments, fast) -> call(cache, method, arguments);
        ((org.springframework.cglib.proxy.Factory) proxy).setCallback(0, interceptor);
        // A final method runs on the proxy's own fields.
        ReflectionUtils.doWithFields(
                type,
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    field.set(proxy, field.get(cache));
                },
                field -> !Modifier.isStatic(field.getModifiers()));
        return (Cache) proxy;
    }

    private @Nullable Object call(Cache cache, Method method, Object @Nullable [] arguments) throws Throwable {
        String name = method.getName();
        if (arguments == null || arguments.length == 0 || arguments[0] == null) {
            return AopUtils.invokeJoinpointUsingReflection(cache, method, requireNonNullElse(arguments, new Object[0]));
        }
        Object key = arguments[0];
        AtomicBoolean loaded = new AtomicBoolean();
        Runnable loading = () -> {
            loaded.set(true);
            missed.accept(cache, key);
        };
        Object[] passed = arguments.clone();
        if (name.equals("get") && arguments.length == 2 && arguments[1] instanceof Callable<?> loader) {
            passed[1] = (Callable<Object>) () -> {
                loading.run();
                return loader.call();
            };
        } else if (name.equals("retrieve") && arguments.length == 2 && arguments[1] instanceof Supplier<?> loader) {
            passed[1] = (Supplier<Object>) () -> {
                loading.run();
                return loader.get();
            };
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(cache, method, passed);
        if (loaded.get() || name.equals("put") || (name.equals("putIfAbsent") && result == null)) {
            put.accept(cache, key);
            if (HAS_TRANSACTIONS) {
                Transactions.afterCompletion(() -> committed.accept(cache, key));
            }
        } else if (name.equals("retrieve") || (name.equals("get") && result == null)) {
            missed.accept(cache, key);
        }
        return result;
    }

    /** Apart, so that it is loaded only where Spring's transactions are. */
    private static final class Transactions {

        static void afterCompletion(Runnable work) {
            if (TransactionSynchronizationManager.isSynchronizationActive()) {
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int status) {
                        work.run();
                    }
                });
            }
        }
    }
}
