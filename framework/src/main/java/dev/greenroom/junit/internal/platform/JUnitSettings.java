package dev.greenroom.junit.internal.platform;

import dev.greenroom.runtime.internal.Run;
import org.jspecify.annotations.Nullable;

/** Sets JUnit's configuration parameters as system properties, because a {@code junit-platform.properties} in this jar would shadow the user's own. */
final class JUnitSettings {

    private record Before(@Nullable String value) {}

    private JUnitSettings() {}

    /** The value lasts until the next run. */
    static void set(Run run, String name, String value) {
        run.state().shared(Before.class, name, () -> {
            run.beforeNextRun(() -> restore(run, name));
            return new Before(System.getProperty(name));
        });
        System.setProperty(name, value);
    }

    static void restore(Run run, String name) {
        run.state()
                .find(Before.class, name)
                .ifPresent(before -> System.getProperties().compute(name, (same, ours) -> before.value()));
    }
}
