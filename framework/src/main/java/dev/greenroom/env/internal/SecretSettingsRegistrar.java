package dev.greenroom.env.internal;

import dev.greenroom.support.internal.Secrets;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Registers the value of each setting that is named like a secret, wherever it is set, so that it is masked. */
public final class SecretSettingsRegistrar {

    private SecretSettingsRegistrar() {}

    public static void register(ConfigurableEnvironment environment) {
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Stream.of(listed.getPropertyNames())
                        .filter(Secrets::isSecretSetting)
                        .map(name -> environment.resolvePlaceholders(String.valueOf(listed.getProperty(name))))
                        .forEach(Secrets::register);
            }
        }
    }
}
