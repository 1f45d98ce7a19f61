package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats a locator roughly as it was written in the test. */
final class LocatorText {

    private static final String QUOTED = "(\"(?:[^\"\\\\]|\\\\.)*\")[is]?";
    private static final Pattern STEP = Pattern.compile("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|(?! >> ).)++", Pattern.DOTALL);
    private static final Pattern ROLE = Pattern.compile("internal:role=(\\w+)(.*)");
    private static final List<Map.Entry<String, String>> FORMS = List.of(
            Map.entry("internal:text=" + QUOTED, "getByText($1)"),
            Map.entry("internal:label=" + QUOTED, "getByLabel($1)"),
            Map.entry("internal:has-text=" + QUOTED, "filter(hasText=$1)"),
            Map.entry("internal:testid=\\[[^=]+=" + QUOTED + "]", "getByTestId($1)"),
            Map.entry("internal:attr=\\[placeholder=" + QUOTED + "]", "getByPlaceholder($1)"),
            Map.entry("internal:attr=\\[alt=" + QUOTED + "]", "getByAltText($1)"),
            Map.entry("internal:attr=\\[title=" + QUOTED + "]", "getByTitle($1)"),
            Map.entry("internal:control=enter-frame", "contentFrame()"),
            Map.entry("nth=(-?\\d+)", "nth($1)"));

    private LocatorText() {}

    static String of(Locator locator) {
        String text = locator.toString();
        if (!text.startsWith("Locator@")) {
            return text; // the user's own description
        }
        List<String> steps = new ArrayList<>();
        Matcher step = STEP.matcher(text);
        for (int from = "Locator@".length();
                from < text.length() && step.find(from);
                from = step.end() + " >> ".length()) {
            steps.add(ofStep(step.group()));
        }
        return String.join(".", steps);
    }

    private static String ofStep(String step) {
        Matcher role = ROLE.matcher(step);
        if (role.matches()) {
            String options = role.group(2).replaceAll("\\[([\\w-]+)=(?:" + QUOTED + "|([^]]*))]", ", $1=$2$3");
            return "getByRole(" + role.group(1).toUpperCase(Locale.ROOT) + options + ")";
        }
        return FORMS.stream()
                .filter(form -> step.matches(form.getKey()))
                .map(form -> step.replaceAll(form.getKey(), form.getValue()))
                .findFirst()
                .orElse("locator(\"" + step + "\")");
    }
}
