package dev.greenroom.cli.internal.watch;

import static java.util.Objects.requireNonNull;

import java.beans.Introspector;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.expression.spel.support.ReflectivePropertyAccessor;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.json.JsonMapper;

/** The static caches in which libraries would keep a run's classes. */
final class LibraryCaches {

    /**
     * Those that have no method to clear them. The first would give the next run the old application class, since its
     * key is a package's name. The others would only keep memory. Not every version of a library has its field.
     */
    private static final String FIELDS = """
            org.springframework.boot.test.context.AnnotatedClassFinder#cache
            org.springframework.test.context.TestContextAnnotationUtils#cachedEnclosingConfigurationModes
            org.springframework.test.context.junit.jupiter.SpringExtension#useTestClassScopedExtensionContextCache
            org.springframework.core.io.support.SpringFactoriesLoader#cache
            org.springframework.data.core.ClassTypeInformation#cache
            org.springframework.data.core.ClassTypeInformation#resolvableTypeCache
            org.springframework.data.core.TypeDiscoverer#CACHE
            org.springframework.data.util.ClassTypeInformation#cache
            org.springframework.data.util.ClassTypeInformation#resolvableTypeCache
            org.springframework.data.util.TypeDiscoverer#CACHE
            org.junit.platform.commons.support.conversion.FallbackStringToObjectConverter#factoryExecutableCache
            org.junit.platform.commons.util.AnnotationUtils#repeatableAnnotationContainerCache
            org.junit.platform.commons.util.ReflectionUtils#interfaceMethodCache
            org.assertj.core.util.introspection.Introspection#METHOD_CACHE
            org.mockito.internal.invocation.TypeSafeMatching#argumentTypeCache
            org.flywaydb.core.internal.plugin.PluginRegister#PROVIDER_CACHE
            org.thymeleaf.spring6.expression.ThymeleafEvaluationContext#REFLECTIVE_PROPERTY_ACCESSOR_INSTANCE
            """;

    private static final String METRICS = "io.micrometer.core.instrument.Metrics";

    private LibraryCaches() {}

    static void forget(ClassLoader loader) {
        FIELDS.lines().map(line -> line.split("#", 2)).forEach(name -> clear(name[0], name[1]));
        // Greenroom's own Flyway need not be the application's.
        clear(Flyway.class.getPackageName() + ".internal.plugin.PluginRegister", "PROVIDER_CACHE");
        CachedIntrospectionResults.clearClassLoader(loader);
        AnnotationUtils.clearCache();
        ReflectionUtils.clearCache();
        ResolvableType.clearCache();
        Introspector.flushCaches();
        ResourceBundle.clearCache(loader);
        JsonMapper.shared().clearCaches();
        emptyMicrometer();
    }

    /** Spring Boot adds each context's registry to the global one, and leaves it there when it closes. */
    private static void emptyMicrometer() {
        ClassLoader libraries = LibraryCaches.class.getClassLoader();
        if (ClassUtils.isPresent(METRICS, libraries)) {
            Class<?> metrics = ClassUtils.resolveClassName(METRICS, libraries);
            Object global = requireNonNull(ReflectionTestUtils.getField(metrics, "globalRegistry"));
            Set<?> registries = requireNonNull(ReflectionTestUtils.invokeMethod(global, "getRegistries"));
            for (Object registry : List.copyOf(registries)) {
                ReflectionTestUtils.invokeMethod(metrics, "removeRegistry", registry);
            }
        }
    }

    private static void clear(String className, String fieldName) {
        ClassLoader libraries = LibraryCaches.class.getClassLoader();
        Field field = ClassUtils.isPresent(className, libraries)
                ? ReflectionUtils.findField(ClassUtils.resolveClassName(className, libraries), fieldName)
                : null;
        if (field != null && Modifier.isStatic(field.getModifiers())) {
            clear(field, null);
        }
    }

    private static void clear(Field field, @Nullable Object owner) {
        ReflectionUtils.makeAccessible(field);
        Object cache = ReflectionUtils.getField(field, owner);
        if (cache instanceof Map<?, ?> map) {
            map.clear();
        } else if (cache instanceof ConcurrentLruCache<?, ?> recent) {
            recent.clear();
        } else if (cache instanceof ReflectivePropertyAccessor accessor) {
            ReflectionUtils.doWithFields(
                    accessor.getClass(), own -> clear(own, accessor), own -> !Modifier.isStatic(own.getModifiers()));
        }
    }
}
