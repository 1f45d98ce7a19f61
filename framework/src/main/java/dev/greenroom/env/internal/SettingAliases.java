package dev.greenroom.env.internal;

import java.util.HashMap;
import java.util.Map;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;

/** Maps common variables such as {@code BASE_URL} to Greenroom's settings, keeping the precedence of their source. */
final class SettingAliases {

    private static final Map<String, String> SETTINGS = Map.of(
            "BASE_URL", "greenroom.base-url",
            "API_URL", "greenroom.api.url",
            "TEST_TIMEOUT", "greenroom.timeout",
            "TEST_USER_EMAIL", "greenroom.user.email",
            "TEST_USER_PASSWORD", "greenroom.user.password",
            "TEST_DATABASE_URL", "greenroom.database.url");

    private SettingAliases() {}

    static void addTo(MutablePropertySources sources) {
        for (PropertySource<?> source :
                sources.stream().filter(MapPropertySource.class::isInstance).toList()) {
            Map<String, Object> settings = new HashMap<>();
            SETTINGS.forEach((variable, setting) -> {
                if (source.getProperty(variable) instanceof String value && !value.isBlank()) {
                    settings.put(setting, value);
                }
            });
            if (!settings.isEmpty()) {
                sources.addAfter(
                        source.getName(), new MapPropertySource("usual names in " + source.getName() + ".", settings));
            }
        }
    }
}
