package dev.greenroom.junit.internal.spring;

import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.env.internal.SecretSettingsRegistrar;
import dev.greenroom.runtime.internal.Run;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;

/**
 * Adds the project's {@code .env} files and {@code config/} folders to each Spring context, just before Boot reads its own files. It is a
 * listener because Boot 3 and 4 have no {@code EnvironmentPostProcessor} in common.
 */
public final class EnvironmentLoading implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    /** The order of the listener in which Boot runs its post-processors. */
    private static final int POST_PROCESSORS = HIGHEST_PRECEDENCE + 10;

    /** Acts on the complete settings. */
    public static final class AfterConfigFiles
            implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

        @Override
        public int getOrder() {
            return POST_PROCESSORS + 1;
        }

        @Override
        public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
            SecretSettingsRegistrar.register(event.getEnvironment());
            EmbeddedDatabaseSettings.apply(event.getEnvironment(), event.getSpringApplication());
        }
    }

    @Override
    public int getOrder() {
        return POST_PROCESSORS - 1;
    }

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        Class<?> testClass = event.getSpringApplication().getMainApplicationClass();
        Run.current().settings().loader().load(event.getEnvironment(), GreenroomUse.isIn(testClass));
    }
}
