package dev.greenroom.junit.internal.spring;

import dev.greenroom.runtime.internal.Run;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Adds the project's {@code .env} files and {@code config/} folders to each Spring context, just before Boot reads its
 * own files.
 */
public final class EnvironmentLoading implements EnvironmentPostProcessor, Ordered {

    @Override
    public int getOrder() {
        return ConfigDataEnvironmentPostProcessor.ORDER - 1;
    }

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Run.current().settings().loader().load(environment);
    }
}
