package dev.greenroom.env.internal;

import static java.util.stream.Collectors.toCollection;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.env.Environment;

/** Named sets of browser settings. They overlay {@code greenroom.browser}, so no project needs a Spring context of its own. */
public final class BrowserProjects {

    /** The project of a run that selects none. */
    public static final String NONE = "";

    private static final String PROPERTIES = "properties.";

    private BrowserProjects() {}

    /** Returns the selected projects, or just {@link #NONE}. */
    public static List<String> selected(Environment environment) {
        List<String> names =
                Binder.get(environment)
                        .bind("greenroom.project", Bindable.listOf(String.class))
                        .orElseGet(List::of)
                        .stream()
                        .distinct()
                        .toList();
        names.forEach(name -> settingsOf(environment, name));
        return names.isEmpty() ? List.of(NONE) : names;
    }

    /** The Spring properties that a project sets for its fixtures and tests, sorted by name. */
    public static Map<String, String> propertiesOf(Environment environment, String project) {
        Map<String, String> properties = new TreeMap<>();
        settingsOf(environment, project).forEach((name, value) -> {
            if (name.startsWith(PROPERTIES)) {
                properties.put(name.substring(PROPERTIES.length()), value);
            }
        });
        return properties;
    }

    /** Binds {@code greenroom.browser} as a project sees it. */
    public static <T> T bind(Environment environment, String project, Class<T> type) {
        MapConfigurationPropertySource own = new MapConfigurationPropertySource();
        settingsOf(environment, project).forEach((name, value) -> own.put("greenroom.browser." + name, value));
        List<ConfigurationPropertySource> sources = new ArrayList<>(List.of(own));
        ConfigurationPropertySources.get(environment).forEach(sources::add);
        return new Binder(sources, new PropertySourcesPlaceholdersResolver(environment))
                .bindOrCreate("greenroom.browser", type);
    }

    public static String engineOf(Environment environment, String project) {
        return settingsOf(environment, project)
                .getOrDefault("engine", environment.getProperty("greenroom.browser.engine", "chromium"))
                .toLowerCase(Locale.ROOT);
    }

    public static Set<String> defined(Environment environment) {
        return all(environment).keySet().stream()
                .map(key -> key.split("\\.", -1)[0])
                .collect(toCollection(TreeSet::new));
    }

    private static Map<String, String> settingsOf(Environment environment, String project) {
        Map<String, String> settings = new HashMap<>();
        if (!project.equals(NONE)) {
            all(environment).forEach((key, value) -> {
                if (key.startsWith(project + ".")) {
                    settings.put(key.substring(project.length() + 1), value);
                }
            });
            if (settings.isEmpty()) {
                throw LabelledMessage.of("There is no project \"" + project + "\"")
                        .line("Defined", String.join(", ", defined(environment)))
                        .action("correct greenroom.project, or add greenroom.projects." + project + ".engine")
                        .asIllegalState();
            }
        }
        return settings;
    }

    private static Map<String, String> all(Environment environment) {
        return Binder.get(environment)
                .bind("greenroom.projects", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of);
    }
}
