package dev.greenroom.cli.internal.watch;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate;
import org.springframework.test.util.ReflectionTestUtils;

/** Spring's cache of test contexts, of which the JVM has one. */
final class TestContexts extends DefaultCacheAwareContextLoaderDelegate {

    /** Spring has no way to list its contexts, and emptying the cache would not close them. */
    void closeContexts() {
        Map<?, ?> contexts =
                (Map<?, ?>) Objects.requireNonNull(ReflectionTestUtils.getField(getContextCache(), "contextMap"));
        try {
            for (Object key : List.copyOf(contexts.keySet())) {
                closeContext((MergedContextConfiguration) key, DirtiesContext.HierarchyMode.EXHAUSTIVE);
            }
        } finally {
            getContextCache().reset();
        }
    }
}
