package dev.greenroom.env.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.support.internal.Secrets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

/** Selects the environment, and adds the project's {@code .env} files and {@code config/} folders to it. */
public final class EnvironmentLoader {

    /** Set for a {@code @GreenroomTest}, and wherever else the files must always be loaded. */
    public static final String WANTED = "dev.greenroom.wanted";

    private static final String ACTIVE_PROFILES = "spring.profiles.active";
    private static final String ADDITIONAL_LOCATION = "spring.config.additional-location";

    private final ProjectFolders folders;
    private final ConfigFiles configFiles;

    EnvironmentLoader(ProjectFolders folders, ConfigFiles configFiles) {
        this.folders = folders;
        this.configFiles = configFiles;
    }

    /** The settings of a run that has no Spring context. */
    ConfigurableEnvironment standalone(Map<String, Object> overrides) {
        Map<String, Object> all = new HashMap<>(overrides);
        all.put(WANTED, true);
        ConfigurableEnvironment environment = withoutConfigFiles(all);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return environment;
    }

    /**
     * Loads Greenroom's settings before any context exists. Boot's slow YAML loading runs only if a file may contain
     * one.
     */
    Environment early() {
        return configFiles.mentionGreenroom() ? standalone(Map.of()) : withoutConfigFiles(Map.of());
    }

    /** The environments that have their own file, or their own section of one. */
    Set<String> environments() {
        return configFiles.environments();
    }

    private ConfigurableEnvironment withoutConfigFiles(Map<String, Object> overrides) {
        ConfigurableEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("overrides", overrides));
        ConfigurationPropertySources.attach(environment);
        load(environment, true);
        return environment;
    }

    /** A test that does not use Greenroom gets the files only if they were written for Greenroom, or for one of its profiles. */
    public void load(ConfigurableEnvironment environment, boolean usesGreenroom) {
        MutablePropertySources sources = environment.getPropertySources();
        List<Path> files = dotEnvFiles(profilesOf(environment));
        boolean everything = environment.containsProperty(WANTED)
                || StringUtils.hasText(environment.getProperty("TEST_ENV"))
                || files.stream().anyMatch(DotEnvFile::isForGreenroom)
                || files.stream().anyMatch(file -> !file.endsWith(".env"))
                || (usesGreenroom && configFiles.mentionGreenroom());
        Map<String, Object> derived = new HashMap<>();
        // An existing project's .env may be for Docker Compose, and would point its old tests at a real database.
        if (everything) {
            List<PropertySource<?>> others = sources.stream().toList();
            Function<String, @Nullable String> outside = name -> rawValue(others, name);
            addLast(DotEnvVariables.preview(dotEnvFiles(List.of()), outside), sources);
            List<String> profiles = profilesOf(environment);
            if (!profiles.isEmpty()) {
                derived.put(ACTIVE_PROFILES, String.join(",", profiles));
            }
            addLast(DotEnvVariables.read(dotEnvFiles(profiles), outside), sources);
        }
        if (everything || configFiles.mentionGreenroomInConfigFolder()) {
            configLocations(environment).ifPresent(locations -> derived.put(ADDITIONAL_LOCATION, locations));
            sources.addFirst(new MapPropertySource("greenroom", derived));
        }
        SettingAliases.addTo(sources);
    }

    /**
     * Returns the profiles of {@code @ActiveProfiles}, which Boot passes as a list, and the run's. The last takes precedence. In a plain
     * Spring test the class's own replace {@code spring.profiles.active}, as they do without Greenroom, and outrank {@code TEST_ENV}.
     */
    private static List<String> profilesOf(Environment environment) {
        List<String> own = Stream.iterate(0, i -> i + 1)
                .map(i -> environment.getProperty(ACTIVE_PROFILES + "[" + i + "]", ""))
                .takeWhile(StringUtils::hasText)
                .toList();
        boolean plain = !environment.containsProperty(WANTED);
        String active = plain && !own.isEmpty() ? "" : environment.getProperty(ACTIVE_PROFILES, "");
        List<String> run = List.of(StringUtils.tokenizeToStringArray(
                active.isBlank() ? environment.getProperty("TEST_ENV") : active, ","));
        return (plain ? Stream.of(run, own) : Stream.of(own, run))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Boot reads ./config itself. Later locations win, so the nearest comes last and the user's own after it. */
    private Optional<String> configLocations(Environment environment) {
        List<String> locations = new ArrayList<>();
        // Relative, because Boot reads a comma, a semicolon or a star in a folder's name as syntax.
        Path here = Path.of("").toAbsolutePath();
        folders.find("config", Files::isDirectory)
                .forEach(folder ->
                        locations.add(0, "optional:file:" + StringUtils.cleanPath(here.relativize(folder) + "/")));
        locations.remove("optional:file:config/");
        if (locations.isEmpty()) {
            return Optional.empty();
        }
        Optional.ofNullable(environment.getProperty(ADDITIONAL_LOCATION)).ifPresent(locations::add);
        return Optional.of(String.join(",", locations));
    }

    /** In rising precedence: {@code .env} and then each profile's, and of each the nearest last. */
    private List<Path> dotEnvFiles(List<String> profiles) {
        List<Path> files = new ArrayList<>();
        Stream.concat(Stream.of(".env"), profiles.stream().map(".env."::concat)).forEach(name -> {
            int start = files.size();
            folders.find(name, Files::isRegularFile).forEach(file -> files.add(start, file));
        });
        return files;
    }

    /** Reads only the sources of plain values, so that nothing in a value is taken for a placeholder. */
    private static @Nullable String rawValue(List<PropertySource<?>> sources, String name) {
        return sources.stream()
                .filter(source -> source instanceof MapPropertySource && source.containsProperty(name))
                .map(source -> String.valueOf(source.getProperty(name)))
                .findFirst()
                .orElse(null);
    }

    /** A file that has been added before is replaced. */
    private static void addLast(Map<Path, Map<String, String>> files, MutablePropertySources sources) {
        List<Path> highestFirst = new ArrayList<>(files.keySet());
        Collections.reverse(highestFirst);
        for (Path file : highestFirst) {
            Map<String, String> values = requireNonNull(files.get(file));
            values.forEach((key, value) -> Secrets.register(Secrets.isSecretSetting(key) ? value : null));
            // Boot maps A_B to a.b only for a source of this type whose name ends like this.
            sources.addLast(
                    new SystemEnvironmentPropertySource(file + "-systemEnvironment", new LinkedHashMap<>(values)));
        }
    }
}
