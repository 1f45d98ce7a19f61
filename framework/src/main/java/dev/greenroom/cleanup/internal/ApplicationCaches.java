package dev.greenroom.cleanup.internal;

import dev.greenroom.support.internal.Secrets;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Spring's caches and JPA's second-level caches, in every context that uses one database. They would go on serving undone rows. */
final class ApplicationCaches {

    private static final String JPA = "jakarta.persistence.EntityManagerFactory";

    private final Set<ApplicationContext> contexts = ConcurrentHashMap.newKeySet();
    private final Set<String> kept = ConcurrentHashMap.newKeySet();

    /** Returns whether the context is new. */
    boolean add(ApplicationContext context, Collection<String> keptCaches) {
        kept.addAll(keptCaches);
        return contexts.add(context);
    }

    void clear() {
        contexts.removeIf(context -> context instanceof ConfigurableApplicationContext open && !open.isActive());
        for (ApplicationContext context : contexts) {
            try {
                context.getBeansOfType(CacheManager.class, false, false)
                        .values()
                        .forEach(manager -> manager.getCacheNames().stream()
                                .filter(name -> !kept.contains(name))
                                .flatMap(name -> Stream.ofNullable(manager.getCache(name)))
                                .forEach(Cache::invalidate));
                if (ClassUtils.isPresent(JPA, null)) {
                    context.getBeansOfType(ClassUtils.resolveClassName(JPA, null), false, true)
                            .values()
                            .forEach(ApplicationCaches::evict);
                }
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(ApplicationCaches.class)
                        .warn(
                                "Cannot clear the application's caches, so they may serve undone rows: {}",
                                Secrets.mask(e.toString()));
            }
        }
    }

    /** JPA's own method leaves Hibernate's cached queries and collections. */
    private static void evict(Object entityManagerFactory) {
        Object cache = ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(ClassUtils.resolveClassName(JPA, null), "getCache"), entityManagerFactory);
        if (cache != null) {
            Method all = ClassUtils.getMethodIfAvailable(cache.getClass(), "evictAllRegions");
            ReflectionUtils.invokeMethod(
                    all != null
                            ? all
                            : ClassUtils.getMethod(
                                    ClassUtils.resolveClassName("jakarta.persistence.Cache", null), "evictAll"),
                    cache);
        }
    }
}
