package dev.greenroom.browser.internal.locators;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.json.JsonMapper;

/** Prints a locator as the Java that makes it, in the form that Playwright's call log has. */
public final class LocatorText {

    private static final String PREFIX = "Locator@";
    private static final Map<Character, String> FLAGS =
            Map.of('i', "CASE_INSENSITIVE", 'm', "MULTILINE", 's', "DOTALL");

    private LocatorText() {}

    /** A locator that the user has described is printed as that description. */
    public static String of(Locator locator) {
        String text = locator.toString();
        return text.startsWith(PREFIX) ? of(Selector.parse(text.substring(PREFIX.length()))) : text;
    }

    public static String of(Selector selector) {
        return of(selector, 0, selector.size());
    }

    /** Prints some of the steps, as they appear in the whole chain. */
    public static String of(Selector selector, int from, int to) {
        List<SelectorStep> steps = selector.steps();
        return IntStream.range(from, to)
                .mapToObj(i -> call(
                        i == 0 ? "Page" : steps.get(i - 1).entersFrame() ? "FrameLocator" : "Locator", steps.get(i)))
                .collect(joining("."));
    }

    /** The text as a Java string. */
    public static String quote(String text) {
        return JsonMapper.shared().writeValueAsString(text);
    }

    private static String call(String receiver, SelectorStep step) {
        return switch (step.engine()) {
            case SelectorStep.ROLE -> byRole(receiver, step);
            case "internal:text" -> byText(receiver, "Text", step.text());
            case "internal:label" -> byText(receiver, "Label", step.text());
            case "internal:attr" -> byAttribute(receiver, step);
            case "internal:testid" ->
                "getByTestId(" + literal(step.attributes().values().iterator().next()) + ")";
            case "internal:has-text" -> filter("HasText", literal(step.text()));
            case "internal:has-not-text" -> filter("HasNotText", literal(step.text()));
            case "internal:has" -> filter("Has", of(step.inner()));
            case "internal:has-not" -> filter("HasNot", of(step.inner()));
            case "internal:and" -> "and(" + of(step.inner()) + ")";
            case "internal:or" -> "or(" + of(step.inner()) + ")";
            case "internal:chain" -> "locator(" + of(step.inner()) + ")";
            case "internal:control" -> step.body().equals("any-frame") ? "frameLocator()" : "contentFrame()";
            case "visible" -> step.body().equals("true") ? "visible()" : filter("Visible", "false");
            case "nth" -> Map.of("0", "first()", "-1", "last()").getOrDefault(step.body(), "nth(" + step.body() + ")");
            default -> "locator(" + quote(step.toString()) + ")";
        };
    }

    private static String byRole(String receiver, SelectorStep step) {
        Map<String, TextMatch> attributes = step.attributes();
        StringBuilder setters = new StringBuilder();
        boolean exact = false;
        for (String name : List.of("name", "description")) {
            TextMatch text = attributes.remove(name);
            if (text != null) {
                setters.append(setter(name, literal(text)));
                exact |= text.exact();
            }
        }
        setters.append(exact ? setter("exact", "true") : "");
        attributes.forEach((name, value) -> setters.append(setter(name.replace("-h", "H"), value.text())));
        return "getByRole(AriaRole." + step.role().toUpperCase(Locale.ROOT)
                + (setters.isEmpty() ? "" : ", new " + receiver + ".GetByRoleOptions()" + setters) + ")";
    }

    private static String byAttribute(String receiver, SelectorStep step) {
        Map.Entry<String, TextMatch> attribute =
                step.attributes().entrySet().iterator().next();
        String kind = attribute.getKey().equals("alt") ? "AltText" : StringUtils.capitalize(attribute.getKey());
        return byText(receiver, kind, attribute.getValue());
    }

    private static String byText(String receiver, String kind, TextMatch text) {
        String options = ", new " + receiver + ".GetBy" + kind + "Options()" + setter("exact", "true");
        return "getBy" + kind + "(" + literal(text) + (text.exact() ? options : "") + ")";
    }

    private static String filter(String option, String value) {
        return "filter(new Locator.FilterOptions()" + setter(option, value) + ")";
    }

    private static String setter(String option, String value) {
        return ".set" + StringUtils.capitalize(option) + "(" + value + ")";
    }

    private static String literal(TextMatch match) {
        String letters = match.flags();
        if (letters == null) {
            return quote(match.text());
        }
        String flags = letters.chars()
                .mapToObj(letter -> FLAGS.get((char) letter))
                .filter(Objects::nonNull)
                .map(flag -> "Pattern." + flag)
                .collect(joining(" | "));
        return "Pattern.compile(" + quote(match.text()) + (flags.isEmpty() ? "" : ", " + flags) + ")";
    }
}
