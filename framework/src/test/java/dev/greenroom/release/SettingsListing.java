package dev.greenroom.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/**
 * Describes settings as lines of the form {@code name: fact}, so that a compatible change only adds lines. Greenroom's own
 * types appear as what a user may write, since their names are free to change.
 */
final class SettingsListing {

    private static final Pattern OWN_TYPE = Pattern.compile("dev\\.greenroom\\.[\\w.$]+");

    private SettingsListing() {}

    /** From Spring Boot's configuration metadata. */
    static List<String> of(JsonNode metadata) {
        return metadata.get("properties")
                .valueStream()
                .flatMap(setting -> factsOf(setting).stream()
                        .map(fact -> setting.get("name").asString() + ": " + fact))
                .sorted()
                .toList();
    }

    static List<String> breaks(List<String> released, List<String> now) {
        return released.stream().filter(line -> !now.contains(line)).toList();
    }

    private static List<String> factsOf(JsonNode setting) {
        String type = setting.get("type").asString();
        JsonNode value = setting.path("defaultValue");
        String byDefault = value.isArray() ? value.toString() : value.asString("");
        List<String> facts = new ArrayList<>();
        facts.add(byDefault.isEmpty() ? "has no default" : "defaults to " + byDefault);
        facts.add("is a "
                + OWN_TYPE.matcher(type).replaceAll(own -> load(own.group()).isEnum() ? "choice" : "group"));
        OWN_TYPE.matcher(type)
                .results()
                .flatMap(own -> partsOf(load(own.group())))
                .forEach(facts::add);
        return facts;
    }

    private static Stream<String> partsOf(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(choice -> "accepts "
                            + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return Stream.of(type.getDeclaredFields())
                .map(field -> "has " + DataObjectPropertyName.toDashedForm(field.getName()) + ", a "
                        + field.getGenericType().getTypeName());
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, null);
    }
}
