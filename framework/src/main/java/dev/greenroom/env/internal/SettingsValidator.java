package dev.greenroom.env.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.greenroom.support.internal.EditDistance;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.NearestName;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.json.JsonMapper;

/** Validates each {@code greenroom.*} setting against the configuration metadata, which IDEs read too. */
public final class SettingsValidator {

    private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("greenroom");
    private static final Pattern VARIABLE = Pattern.compile("(?<!\\\\)\\$\\{([A-Z][A-Z0-9_]*)}");
    private static final Supplier<Map<String, String>> TYPES = SingletonSupplier.of(SettingsValidator::readTypes);

    private SettingsValidator() {}

    /** Fails if the run selects an environment that the project does not have. */
    public static void checkEnvironmentName(RunSettings settings) {
        Environment run = settings.environment();
        List<String> selected =
                List.of(StringUtils.tokenizeToStringArray(run.getProperty("spring.profiles.active"), ","));
        Set<String> known = selected.isEmpty() ? Set.of() : settings.loader().environments();
        // A project with no environment files may use profiles only to select beans.
        boolean meantAsEnvironment = !known.isEmpty() || StringUtils.hasText(run.getProperty("TEST_ENV"));
        if (!selected.isEmpty() && meantAsEnvironment && Collections.disjoint(selected, known)) {
            throw LabelledMessage.of("There is no environment \"" + selected.get(0) + "\"")
                    .line("Known", known.isEmpty() ? "none" : String.join(", ", known))
                    .action("correct the name, or add config/application-" + selected.get(0)
                            + ".yml, which may be empty")
                    .asIllegalState();
        }
    }

    /** Fails with every misspelt name, missing variable and value of the wrong type. */
    public static void run(Environment environment) {
        Set<String> missing = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        List<String> faults = new ArrayList<>();
        for (var source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                boolean shared = "systemEnvironment"
                        .equals(source.getUnderlyingSource() instanceof PropertySource<?> raw ? raw.getName() : "");
                for (ConfigurationPropertyName name : names.stream()
                        .filter(PREFIX::isAncestorOf)
                        .filter(name -> seen.add(plain(name.toString())))
                        .toList()) {
                    String value = String.valueOf(
                            requireNonNull(names.getConfigurationProperty(name)).getValue());
                    VARIABLE.matcher(value)
                            .results()
                            .map(found -> found.group(1))
                            .filter(variable -> !environment.containsProperty(variable))
                            .forEach(variable -> missing.add(variable + ", for " + name));
                    try {
                        typeOf(name.toString(), shared)
                                .filter(type -> !value.contains("${") && !value.isBlank())
                                .ifPresent(type -> Binder.get(environment).bind(name.toString(), type));
                    } catch (BindException e) {
                        faults.add(String.valueOf(wrongValue(e).getMessage()));
                    } catch (IllegalStateException unknown) {
                        faults.add(String.valueOf(unknown.getMessage()));
                    }
                }
            }
        }
        if (!missing.isEmpty()) {
            String file = environment.getActiveProfiles().length == 0
                    ? ".env"
                    : ".env." + environment.getActiveProfiles()[0];
            faults.add(LabelledMessage.of("Variables are not set")
                    .line("Missing", String.join("\n", missing))
                    .action("set them in the environment, or in " + file)
                    .toString());
        }
        if (!faults.isEmpty()) {
            throw new IllegalStateException(String.join("\n", faults));
        }
    }

    /** Returns empty for a list, a map, or a name that Greenroom does not validate. */
    private static Optional<Class<?>> typeOf(String name, boolean inSharedEnvironment) {
        String wanted = plain(name.replaceFirst("^greenroom\\.projects\\.[^.]+\\.", "greenroom.browser."));
        if (name.matches("greenroom\\.projects\\.[^.]+\\.properties\\.greenroom\\..*")) {
            throw LabelledMessage.of(name + " would have no effect")
                    .action(
                            "put a browser setting directly below the project, and any other of Greenroom's in an environment's file")
                    .asIllegalState();
        }
        if (TYPES.get().isEmpty() || name.matches("greenroom\\.(home|projects\\.[^.]+\\.properties\\..+)")) {
            return Optional.empty();
        }
        for (Map.Entry<String, String> known : TYPES.get().entrySet()) {
            boolean several = known.getValue().matches("java.util.(List|Map)<.*");
            if (wanted.equals(plain(known.getKey()))) {
                return several
                        ? Optional.empty()
                        : Optional.of(ClassUtils.resolveClassName(
                                known.getValue(), SettingsValidator.class.getClassLoader()));
            }
            if (several
                    && wanted.matches(plain(known.getKey()) + (known.getValue().contains("List") ? "\\d.*" : ".+"))) {
                return Optional.empty();
            }
        }
        String nearest = String.valueOf(NearestName.to(
                name.replaceFirst("^greenroom\\.projects\\.[^.]+\\.", "greenroom.browser."),
                TYPES.get().keySet()));
        // A machine may have an unrelated variable such as GREENROOM_VERSION, so report only likely typos.
        if (inSharedEnvironment && EditDistance.between(wanted, plain(nearest)) > 2) {
            return Optional.empty();
        }
        throw LabelledMessage.of("There is no setting " + name)
                .line("Nearest", nearest)
                .action("correct its name, or remove it")
                .asIllegalState();
    }

    /** As an environment variable, base-url is BASE_URL or BASEURL. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    static IllegalStateException wrongValue(BindException failure) {
        ConfigurationProperty property = failure.getProperty();
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(
                failure.getTarget().getType().toClass());
        String wanted = type.isEnum()
                ? "one of "
                        + Stream.of(type.getEnumConstants())
                                .map(each ->
                                        each.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
                                .collect(joining(", "))
                : Map.of(
                                Duration.class,
                                "a duration, such as 500ms, 30s or 2m",
                                Boolean.class,
                                "true or false",
                                LocalDate.class,
                                "a date, such as 2030-06-15")
                        .getOrDefault(
                                type,
                                Number.class.isAssignableFrom(type) ? "a number" : "a valid " + type.getSimpleName());
        return LabelledMessage.of(failure.getName() + " has an invalid value")
                .line("Value", property == null ? null : property.getValue())
                .line("Set in", property == null ? null : property.getOrigin())
                .action("set it to " + wanted)
                .asIllegalState();
    }

    /** Returns an empty map if an IDE compiled Greenroom without the configuration processor. */
    private static Map<String, String> readTypes() {
        String own = SettingsValidator.class.getName().replace('.', '/') + ".class";
        String address = String.valueOf(SettingsValidator.class.getResource("/" + own))
                .replace(own, "META-INF/spring-configuration-metadata.json");
        try (InputStream metadata = URI.create(address).toURL().openStream()) {
            return JsonMapper.shared()
                    .readTree(metadata)
                    .get("properties")
                    .valueStream()
                    .collect(toMap(
                            setting -> setting.get("name").asString(),
                            setting -> setting.get("type").asString()));
        } catch (IOException absent) {
            return Map.of();
        }
    }
}
