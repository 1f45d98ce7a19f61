package dev.greenroom.browser.internal.locators;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The text that a step of a selector looks for.
 *
 * @param text the text itself, or the source of a regular expression
 * @param flags those of a regular expression, or null if it is not one
 */
public record TextMatch(
        String text, boolean exact, @Nullable String flags) {

    private static final Pattern REGEX = Pattern.compile("/(.*)/([a-z]*)", Pattern.DOTALL);
    private static final Pattern QUOTED = Pattern.compile("\"(.*)\"([is]?)", Pattern.DOTALL);

    /** Reads the argument of an engine, which is quoted as in JSON. */
    static TextMatch ofArgument(String written) {
        return of(written, quoted -> JsonMapper.shared().readValue('"' + quoted + '"', String.class));
    }

    /** Reads the value of an attribute, in which a backslash only protects the next character. */
    static TextMatch ofAttribute(String written) {
        return of(written, quoted -> quoted.replaceAll("(?s)\\\\(.)", "$1"));
    }

    private static TextMatch of(String written, UnaryOperator<String> unescape) {
        Matcher regex = REGEX.matcher(written);
        if (regex.matches()) {
            return new TextMatch(
                    regex.group(1).replaceAll("(?<!\\\\)((?:\\\\\\\\)*)\\\\([\"'`])", "$1$2"), false, regex.group(2));
        }
        Matcher quoted = QUOTED.matcher(written);
        return quoted.matches()
                ? new TextMatch(
                        unescape.apply(quoted.group(1)), !quoted.group(2).equals("i"), null)
                : new TextMatch(written, false, null);
    }
}
