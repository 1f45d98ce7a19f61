package dev.greenroom.cleanup.internal.caches;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.Secrets;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cache.Cache;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Keeps one application's caches from serving undone rows. It evicts the keys that were put while an undone change was live, and no
 * others, since an empty cache would hide a missing eviction of the application's own.
 */
public final class ApplicationCaches {

    private record Key(Cache cache, Object key) {}

    /**
     * When a key was last put, and by whom.
     *
     * @param loaded whether the put followed a miss, so that the application can load the value again
     */
    private record Put(Instant time, @Nullable Activity by, boolean loaded) {}

    private static final String JPA = "jakarta.persistence.EntityManagerFactory";

    private static final boolean HAS_JPA = ClassUtils.isPresent(JPA, null);

    /** Bounds the heap. The oldest are forgotten first. */
    private static final int MOST_KEYS = 100_000;

    private final ApplicationContext context;
    private final ObservedApplication application;
    private final Map<Key, Instant> misses = new LinkedHashMap<>();
    private final Map<Key, Put> puts = new LinkedHashMap<>();
    private final Map<Activity, Set<Key>> toEvictAtTheEnd = new HashMap<>();
    private Instant lastUndo = Instant.MIN;

    public ApplicationCaches(ApplicationContext context, ObservedApplication application) {
        this.context = context;
        this.application = application;
    }

    public synchronized void missed(Cache cache, Object key) {
        remember(misses, new Key(cache, key), Instant.now());
    }

    public void put(Cache cache, Object key) {
        Work work = application.currentWork();
        Activity by = work == null ? null : work.activity();
        Key put = new Key(cache, key);
        boolean stale;
        synchronized (this) {
            Instant miss = misses.remove(put);
            remember(puts, put, new Put(Instant.now(), by, miss != null));
            // It was being loaded during an undo, and so may have been read just before.
            stale = miss != null && miss.isBefore(lastUndo);
        }
        if (stale && !keeps(cache)) {
            evict(List.of(put));
        }
    }

    /** The transaction in which a key was put has ended, and may only now have written its rows. */
    public synchronized void committed(Cache cache, Object key) {
        puts.computeIfPresent(new Key(cache, key), (same, put) -> new Put(Instant.now(), put.by(), put.loaded()));
    }

    private static <T> void remember(Map<Key, T> latest, Key key, T value) {
        latest.remove(key);
        latest.put(key, value);
        if (latest.size() > MOST_KEYS) {
            latest.remove(latest.keySet().iterator().next());
        }
    }

    private boolean keeps(Cache cache) {
        return Binder.get(context.getEnvironment())
                .bind("greenroom.cleanup.keep-caches", Bindable.listOf(String.class))
                .orElseGet(List::of)
                .contains(cache.getName());
    }

    public synchronized void started(Activity owner) {
        toEvictAtTheEnd.put(owner, new HashSet<>());
    }

    public void ended(Activity owner) {
        Set<Key> keys;
        synchronized (this) {
            keys = requireNonNullElse(toEvictAtTheEnd.remove(owner), Set.of());
        }
        evict(keys);
    }

    /** A value that a running test has stored, such as a one-time code, cannot be loaded again, and so stays until that test ends. */
    public void undoneSince(Instant firstChange) {
        if (context instanceof ConfigurableApplicationContext open && !open.isActive()) {
            return;
        }
        List<Key> keys = new ArrayList<>();
        Map<Cache, Boolean> kept = new HashMap<>();
        synchronized (this) {
            lastUndo = Instant.now();
            for (Iterator<Map.Entry<Key, Put>> all = puts.entrySet().iterator(); all.hasNext(); ) {
                Map.Entry<Key, Put> entry = all.next();
                Key key = entry.getKey();
                Put put = entry.getValue();
                if (!put.time().isBefore(firstChange) && !kept.computeIfAbsent(key.cache(), this::keeps)) {
                    Set<Key> later = put.loaded() ? null : toEvictAtTheEnd.get(put.by());
                    (later == null ? keys : later).add(key);
                    all.remove();
                }
            }
        }
        evict(keys);
        tolerantly(this::evictEntities);
    }

    private static void evict(Collection<Key> keys) {
        tolerantly(() -> keys.forEach(key -> key.cache().evictIfPresent(key.key())));
    }

    private static void tolerantly(Runnable eviction) {
        try {
            eviction.run();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(ApplicationCaches.class)
                    .warn(
                            "Cannot evict from the application's caches, so they may serve undone rows: {}",
                            Secrets.mask(e.toString()));
        }
    }

    /** JPA keeps its second-level cache right by itself, so emptying that hides no fault. Its own method leaves Hibernate's queries. */
    private void evictEntities() {
        if (!HAS_JPA) {
            return;
        }
        Class<?> type = ClassUtils.resolveClassName(JPA, null);
        for (Object factory : context.getBeansOfType(type, false, true).values()) {
            Object cache = ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, "getCache"), factory);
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
}
