package dev.greenroom.database.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/** The source whose one setting is the embedded server's URL. Boot swallows what a source throws, so it also keeps and logs that. */
public final class EmbeddedUrlSource extends PropertySource<Supplier<String>> {

    public static final String SETTING = "spring.datasource.url";

    private static final String NAME = "greenroomEmbeddedDatabase";

    private volatile @Nullable RuntimeException failure;

    public EmbeddedUrlSource(Supplier<String> start) {
        super(NAME, start);
    }

    /** Whether it is there, and no source above it has a URL. */
    public static boolean isInEffect(Environment environment) {
        return environment instanceof ConfigurableEnvironment own && supplies(own, NAME);
    }

    /** Whether the URL comes from the source of this name. It does not read that source. */
    public static boolean supplies(ConfigurableEnvironment environment, String name) {
        return environment.getPropertySources().contains(name)
                && environment.getPropertySources().stream()
                        .filter(source -> !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source))
                        .takeWhile(source -> !source.getName().equals(name))
                        .noneMatch(source -> source.containsProperty(SETTING));
    }

    /** Throws what kept the server from starting, if anything did. */
    static void checkStarted(Environment environment) {
        if (environment instanceof ConfigurableEnvironment own
                && own.getPropertySources().get(NAME) instanceof EmbeddedUrlSource source) {
            source.rethrow();
        }
    }

    private void rethrow() {
        RuntimeException earlier = failure;
        if (earlier != null) {
            throw new IllegalStateException(earlier.getMessage(), earlier.getCause());
        }
    }

    @Override
    public @Nullable Object getProperty(String name) {
        if (!name.equals(SETTING)) {
            return null;
        }
        rethrow();
        try {
            return getSource().get();
        } catch (RuntimeException e) {
            failure = e;
            LoggerFactory.getLogger(EmbeddedUrlSource.class).error("{}", e.getMessage());
            throw e;
        }
    }
}
