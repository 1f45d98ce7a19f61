package dev.greenroom.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.browser.internal.calls.FailedCall;
import dev.greenroom.browser.internal.locators.LocatorText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares the options that {@code selectOption} asked for with those that the {@code select} has. */
final class SelectOptions {

    private record Option(int index, String label, String value, boolean disabled) {

        boolean isMeantBy(Map<?, ?> wanted) {
            return wanted.entrySet().stream().allMatch(condition -> {
                String text = textOf(condition.getValue());
                return switch (String.valueOf(condition.getKey())) {
                    case "index" -> text.equals(String.valueOf(index));
                    case "value" -> text.equals(value);
                    case "label" -> normalised(text).equals(label);
                    default -> text.equals(value) || normalised(text).equals(label);
                };
            });
        }

        @Override
        public String toString() {
            return LocatorText.quote(label) + (value.equals(label) ? "" : " (value " + LocatorText.quote(value) + ")");
        }
    }

    private static final int MOST_LISTED = 12;
    private static final String READ = """
            ([element]) => [...(element?.options ?? element?.closest('label')?.control?.options ?? [])]
                .map(option => [option.label, option.value, option.matches(':disabled')])""";

    private final List<Map<?, ?>> wanted = new ArrayList<>();
    private final List<Option> options = new ArrayList<>();

    private SelectOptions() {}

    static SelectOptions of(FailedElement select, FailedCall call) {
        SelectOptions compared = new SelectOptions();
        if (call.parameters().get("options") instanceof List<?> asked
                && select.matches().count() > 0) {
            asked.forEach(each -> compared.wanted.add((Map<?, ?>) each));
            for (Object read : (List<?>) requireNonNull(select.matches().evaluateAll(READ))) {
                List<?> fields = (List<?>) read;
                compared.options.add(new Option(
                        compared.options.size(),
                        normalised(textOf(fields.get(0))),
                        textOf(fields.get(1)),
                        Objects.equals(fields.get(2), true)));
            }
        }
        return compared;
    }

    Optional<String> missing() {
        List<Map<?, ?>> absent = wanted.stream()
                .filter(each -> options.stream().noneMatch(option -> option.isMeantBy(each)))
                .toList();
        return absent.stream()
                .findFirst()
                .map(first -> "there is no option "
                        + absent.stream().map(SelectOptions::describe).collect(joining(" or ")) + "\n"
                        + listing(textOf(first.values().iterator().next())));
    }

    Optional<String> disabled() {
        return options.stream()
                .filter(option -> option.disabled() && wanted.stream().anyMatch(option::isMeantBy))
                .findFirst()
                .map(option -> "the option " + option + " is disabled");
    }

    private String listing(String sought) {
        if (options.size() <= MOST_LISTED) {
            return options.isEmpty()
                    ? "the list is empty"
                    : options.stream().map(Option::toString).collect(joining(", ", "the options are ", ""));
        }
        return options.stream()
                .sorted(Comparator.comparingDouble(option -> Math.min(
                        NearMisses.difference(sought, option.label()), NearMisses.difference(sought, option.value()))))
                .limit(MOST_LISTED)
                .map(Option::toString)
                .collect(joining(", ", "the nearest of its " + options.size() + " options are ", ""));
    }

    private static String describe(Map<?, ?> wanted) {
        return wanted.entrySet().stream()
                .map(condition -> {
                    String text = textOf(condition.getValue());
                    return switch (String.valueOf(condition.getKey())) {
                        case "index" -> "at index " + text;
                        case "valueOrLabel" -> LocatorText.quote(text);
                        default -> "with the " + condition.getKey() + " " + LocatorText.quote(text);
                    };
                })
                .collect(joining(" and "));
    }

    private static String textOf(@Nullable Object value) {
        return String.valueOf(value instanceof Number index ? index.intValue() : value);
    }

    private static String normalised(String label) {
        return label.replaceAll("[\\u200b\\u00ad]", "")
                .replaceAll("(?U)\\s+", " ")
                .strip();
    }
}
