package dev.greenroom.junit.internal.spring;

import dev.greenroom.autoconfigure.GreenroomAutoConfiguration;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.DaemonThreads;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/**
 * Loads the types that Greenroom's beans name, on another core while Spring starts. Spring inspects the methods of every bean, lazy or
 * not, and would otherwise wait for some hundred classes, even in a test that uses none of them.
 */
final class BeanTypePreloader {

    private final Set<Class<?>> seen = new HashSet<>();

    private BeanTypePreloader() {}

    static void startOnce(Run run) {
        run.state()
                .shared(
                        Thread.class,
                        BeanTypePreloader.class,
                        () -> DaemonThreads.start(
                                "types", () -> new BeanTypePreloader().load(GreenroomAutoConfiguration.class)));
    }

    /** No class is initialised here, so this cannot deadlock with the thread that starts Spring. */
    private void load(Class<?> type) {
        if (!seen.add(type)) {
            return;
        }
        Import imported = type.getAnnotation(Import.class);
        if (imported != null) {
            Stream.of(imported.value()).forEach(this::load);
        }
        for (Method method : type.getDeclaredMethods()) {
            if (type.isAnnotationPresent(Configuration.class) && method.isAnnotationPresent(Bean.class)) {
                load(method.getReturnType());
            }
        }
    }
}
