package dev.greenroom.env.internal;

import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Maps common variables such as {@code BASE_URL} to Greenroom's settings, keeping the precedence of their source. */
final class SettingAliases {

    private static final Map<String, String> SETTINGS = Map.of(
            "BASE_URL", "greenroom.base-url",
            "API_URL", "greenroom.api.url",
            "TEST_TIMEOUT", "greenroom.timeout",
            "TEST_USER_EMAIL", "greenroom.user.email",
            "TEST_USER_PASSWORD", "greenroom.user.password",
            "TEST_DATABASE_URL", "greenroom.database.url");

    /** Given as a {@code -D} option with no value, these are true under Maven, but empty under Gradle and plain Java. */
    private static final List<String> SWITCHES = List.of(
            "greenroom.debug",
            "greenroom.fail-on-flaky",
            "greenroom.last-failed",
            "greenroom.read-only",
            "greenroom.har.update",
            "greenroom.screenshots.update");

    private SettingAliases() {}

    static void addTo(MutablePropertySources sources) {
        switchOn(sources);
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

    private static void switchOn(MutablePropertySources sources) {
        PropertySource<?> options = sources.get(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME);
        if (options != null) {
            Map<String, Object> on = SWITCHES.stream()
                    .filter(name -> "".equals(options.getProperty(name)))
                    .collect(toMap(name -> name, name -> true));
            if (!on.isEmpty()) {
                sources.addBefore(options.getName(), new MapPropertySource("options with no value", on));
            }
        }
    }
}
