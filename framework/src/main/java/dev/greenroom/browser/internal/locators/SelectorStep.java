package dev.greenroom.browser.internal.locators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One step of a selector, such as {@code internal:role=button[name="Pay"i]}.
 *
 * @param engine the part before the equals sign, or an empty string if the step names none
 */
public record SelectorStep(String engine, String body) {

    public static final String ROLE = "internal:role";

    private static final Pattern ENGINE = Pattern.compile("([\\w+:*-]+)=(.*)", Pattern.DOTALL);
    private static final String QUOTED = "\"(?:[^\"\\\\]|\\\\.)*+\"";
    private static final String REGEX = "/(?:\\\\.|\\[(?:\\\\.|[^]\\\\])*+]|[^/\\\\])++/[a-z]*";
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\[(" + QUOTED + "|[^]=]+)=(" + QUOTED + "[is]?|" + REGEX + "|[^]]*)]", Pattern.DOTALL);

    static SelectorStep parse(String step) {
        Matcher named = ENGINE.matcher(step);
        return named.matches() ? new SelectorStep(named.group(1), named.group(2)) : new SelectorStep("", step);
    }

    public boolean is(String... engines) {
        return List.of(engines).contains(engine);
    }

    /** Whether it enters a frame, and so matches no element itself. */
    public boolean entersFrame() {
        return is("internal:control");
    }

    /** The role of a {@link #ROLE} step. */
    public String role() {
        return body.split("\\[", 2)[0];
    }

    /** The conditions in square brackets of a step by role, test id or attribute, in order. */
    public Map<String, TextMatch> attributes() {
        Map<String, TextMatch> attributes = new LinkedHashMap<>();
        ATTRIBUTE
                .matcher(body)
                .results()
                .forEach(each -> attributes.put(each.group(1), TextMatch.ofAttribute(each.group(2))));
        return attributes;
    }

    /** The argument of a step by text or label. */
    public TextMatch text() {
        return TextMatch.ofArgument(body);
    }

    /** The argument of a step that takes another locator, such as {@code internal:has}. */
    public Selector inner() {
        return Selector.parse(text().text());
    }

    @Override
    public String toString() {
        return engine.isEmpty() ? body : engine + "=" + body;
    }
}
