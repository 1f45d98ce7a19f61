package dev.greenroom.inspect;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.browser.internal.locators.SelectorStep;
import dev.greenroom.browser.internal.locators.TextMatch;
import dev.greenroom.support.internal.EditDistance;
import dev.greenroom.support.internal.Secrets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Finds what a step that matches nothing was probably meant to match. */
final class NearMisses {

    private record Candidate(String shown, String role, String name) {}

    /** A line of an ARIA snapshot: the role, any name, any states, and any text. */
    private static final Pattern SNAPSHOT_LINE = Pattern.compile(
            "(?m)^\\s*- '?(\\w+)(?: \"((?:[^\"\\\\]|\\\\.)*+)\")?((?: \\[[^]]*])*+)'?(?::(?: \"?(.+?)\"?)?)?$");

    private static final Pattern ID_OR_CLASS = Pattern.compile("[\\w-]*([#.])([\\w-]+)");

    /** Their text is what was typed, which may be a password. */
    private static final Set<String> FIELDS = Set.of("textbox", "searchbox", "combobox", "spinbutton");

    private static final double NEAR = 0.5;
    private static final double OTHER_ROLE = 0.15;
    private static final int MOST_AREAS = 20;
    private static final int LONGEST = 80;
    private static final double PATIENCE_MILLIS = 2_000;

    private NearMisses() {}

    /** Up to three elements in the area, the nearest first. */
    static List<String> of(SelectorStep step, Locator area) {
        if (step.is("internal:has")) {
            return of(step.inner().steps().get(0), area);
        }
        if (step.is(SelectorStep.ROLE)) {
            TextMatch name = step.attributes().get("name");
            return nearest(byRoleAndName(area), step.role(), name == null ? "" : name.text());
        }
        if (step.is("internal:text", "internal:label", "internal:has-text")) {
            return nearest(byRoleAndName(area), "", step.text().text());
        }
        if (step.is("internal:testid", "internal:attr")) {
            Map.Entry<String, TextMatch> wanted =
                    step.attributes().entrySet().iterator().next();
            return nearest(
                    byAttribute(area, wanted.getKey()), "", wanted.getValue().text());
        }
        Matcher css = ID_OR_CLASS.matcher(step.toString());
        return css.matches()
                ? nearest(byAttribute(area, css.group(1).equals("#") ? "id" : "class"), "", css.group(2))
                : List.of();
    }

    /** From 0 for the same text to 1 for nothing in common. A text is near to one that contains it. */
    static double difference(String wanted, String found) {
        String one = wanted.toLowerCase(Locale.ROOT);
        String other = found.toLowerCase(Locale.ROOT);
        int longer = Math.max(1, Math.max(one.length(), other.length()));
        int shorter = Math.min(one.length(), other.length());
        if (shorter >= 3 && (one.contains(other) || other.contains(one))) {
            return NEAR * (longer - shorter) / longer;
        }
        return longer > 4 * shorter ? 1 : (double) EditDistance.between(one, other) / longer;
    }

    private static List<String> nearest(Stream<Candidate> candidates, String role, String name) {
        return candidates
                .distinct()
                .map(each -> Map.entry(each, name.isEmpty() ? 1 : difference(name, each.name())))
                .filter(each -> each.getValue() <= NEAR || each.getKey().role().equals(role))
                .sorted(Comparator.comparingDouble(
                        each -> each.getValue() + (each.getKey().role().equals(role) ? 0 : OTHER_ROLE)))
                .limit(3)
                .map(each -> each.getKey().shown())
                .toList();
    }

    private static Stream<Candidate> byRoleAndName(Locator area) {
        return area.all().stream()
                .limit(MOST_AREAS)
                .flatMap(each -> SNAPSHOT_LINE.matcher(snapshotOf(each)).results())
                .map(line -> {
                    String role = line.group(1);
                    String text = line.group(4) == null || FIELDS.contains(role) ? "" : line.group(4);
                    String name = line.group(2) == null ? text : line.group(2);
                    return new Candidate(role + (name.isEmpty() ? "" : " " + quoted(name)) + line.group(3), role, name);
                });
    }

    private static String snapshotOf(Locator element) {
        try {
            return element.ariaSnapshot(new Locator.AriaSnapshotOptions().setTimeout(PATIENCE_MILLIS));
        } catch (TimeoutError goneOrHuge) {
            return "";
        }
    }

    private static Stream<Candidate> byAttribute(Locator area, String attribute) {
        if (!attribute.matches("[\\w-]+")) {
            return Stream.empty();
        }
        Object values = area.locator("[" + attribute + "]")
                .evaluateAll("(elements, name) => elements.map(element => element.getAttribute(name))", attribute);
        return ((List<?>) requireNonNull(values))
                .stream()
                        .map(String::valueOf)
                        .flatMap(value ->
                                attribute.equals("class") ? Stream.of(value.split("\\s+", -1)) : Stream.of(value))
                        .map(value -> new Candidate(attribute + "=" + quoted(value), attribute, value));
    }

    /** Masked first, since half of a secret would not be recognised. */
    private static String quoted(String text) {
        return '"' + StringUtils.truncate(Secrets.mask(text), LONGEST) + '"';
    }
}
