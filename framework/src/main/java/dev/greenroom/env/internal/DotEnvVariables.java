package dev.greenroom.env.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Replaces the variables in the values of {@code .env} files, as Docker Compose does. A variable comes from outside the
 * files, from a file that takes precedence, or from an earlier line or file.
 */
final class DotEnvVariables {

    private static final Pattern REFERENCE =
            Pattern.compile("\\$(?:\\$|(?<bare>[A-Za-z_]\\w*)|\\{(?<braced>[A-Za-z_]\\w*)(?<operator>}|:?[-+?]))");

    /** Compose has no use for these, and a blank in one would quietly point the tests somewhere else. */
    private static final Pattern GREENROOMS_OWN =
            Pattern.compile("GREENROOM_.*|TEST_(ENV|USER_.*|TIMEOUT|DATABASE_URL)|(BASE|API)_URL");

    /** A noncharacter that stands for the dollar sign of a placeholder that Spring is to resolve. */
    private static final String FOR_SPRING = "\uFDD2";

    private final Function<String, @Nullable String> outside;
    private final Map<String, String> earlier = new HashMap<>();
    private final Map<String, String> overriding = new HashMap<>();
    private final boolean reportsProblems;

    private DotEnvVariables(Function<String, @Nullable String> outside, boolean reportsProblems) {
        this.outside = outside;
        this.reportsProblems = reportsProblems;
    }

    /** The values so far, for finding out which further files to read. The last file takes precedence. */
    static Map<Path, Map<String, String>> preview(List<Path> files, Function<String, @Nullable String> outside) {
        return forSpring(new DotEnvVariables(outside, false).resolve(files, Map.of()));
    }

    /** The values of each file, with whatever Spring would take for a placeholder escaped. The last file takes precedence. */
    static Map<Path, Map<String, String>> read(List<Path> files, Function<String, @Nullable String> outside) {
        Map<Path, Map<String, String>> draft = new DotEnvVariables(outside, false).resolve(files, Map.of());
        return forSpring(new DotEnvVariables(outside, true).resolve(files, draft));
    }

    private Map<Path, Map<String, String>> resolve(List<Path> files, Map<Path, Map<String, String>> draft) {
        Map<Path, Map<String, String>> all = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            overriding.clear();
            files.stream().skip(i + 1L).forEach(later -> overriding.putAll(draft.getOrDefault(later, Map.of())));
            Map<String, String> values = new LinkedHashMap<>();
            for (DotEnvFile.Assignment assignment : DotEnvFile.read(files.get(i))) {
                String value = expand(assignment.template(), assignment);
                values.put(assignment.name(), value);
                earlier.put(assignment.name(), value);
            }
            all.put(files.get(i), values);
        }
        return all;
    }

    private String expand(String template, DotEnvFile.Assignment in) {
        StringBuilder value = new StringBuilder();
        Matcher reference = REFERENCE.matcher(template);
        int position = 0;
        for (int dollar = template.indexOf('$'); dollar >= 0; dollar = template.indexOf('$', position)) {
            value.append(template, position, dollar);
            boolean known = reference.region(dollar, template.length()).lookingAt();
            int close = closingBrace(template, dollar);
            if (!known || (reference.group("braced") != null && close < 0)) {
                // Compose refuses ${server.port} and ${PORT:80}, so those can only be meant for Spring.
                value.append(close < 0 ? "$" : FOR_SPRING);
                position = dollar + 1;
            } else if (reference.group("braced") == null) {
                String name = reference.group("bare");
                value.append(name == null ? "$" : find(name, in).orElseGet(() -> unsetBare(name, in)));
                position = reference.end();
            } else {
                String operand = template.substring(Math.min(reference.end(), close), close);
                boolean escaped = template.startsWith("\\", dollar - 1);
                value.append(braced(reference.group("braced"), reference.group("operator"), operand, in, escaped));
                position = close + 1;
            }
        }
        return value.append(template, position, template.length()).toString();
    }

    private String braced(
            String name, String operator, String operand, DotEnvFile.Assignment in, boolean afterBackslash) {
        Optional<String> value = find(name, in).filter(text -> !operator.startsWith(":") || !text.isEmpty());
        return switch (operator.charAt(operator.length() - 1)) {
            case '-' -> value.orElseGet(() -> expand(operand, in));
            case '+' -> value.isPresent() ? expand(operand, in) : "";
            case '?' -> value.orElseGet(() -> missing(name, operand, in));
            default -> value.orElseGet(() -> afterBackslash || name.equals(in.name()) ? "" : unsetBraced(name, in));
        };
    }

    private Optional<String> find(String name, DotEnvFile.Assignment in) {
        return Optional.ofNullable(outside.apply(name))
                .or(() -> Optional.ofNullable(name.equals(in.name()) ? null : overriding.get(name)))
                .or(() -> Optional.ofNullable(earlier.get(name)));
    }

    /** Spring may still find it, on a later line or in a YAML file. */
    private static String unsetBraced(String name, DotEnvFile.Assignment in) {
        return FOR_SPRING + "{" + name + (GREENROOMS_OWN.matcher(in.name()).matches() ? "}" : ":}");
    }

    /** This is often the rest of a password, so the warning does not show it. */
    private String unsetBare(String name, DotEnvFile.Assignment in) {
        if (GREENROOMS_OWN.matcher(in.name()).matches()) {
            return "$" + name;
        }
        if (reportsProblems) {
            LoggerFactory.getLogger(DotEnvVariables.class)
                    .warn(
                            "{} on line {} of {} uses a variable that is not set. If its $ is text, put the value in single quotes.",
                            in.name(),
                            in.line(),
                            in.file());
        }
        return "";
    }

    private String missing(String name, String reason, DotEnvFile.Assignment in) {
        if (reportsProblems) {
            throw LabelledMessage.of("Line " + in.line() + " of " + in.file() + " requires the variable " + name)
                    .line("Reason", reason)
                    .action("set it")
                    .asIllegalState();
        }
        return "";
    }

    /** The position of the brace that closes the one after a dollar sign, or -1. */
    private static int closingBrace(String text, int dollar) {
        if (!text.startsWith("{", dollar + 1)) {
            return -1;
        }
        int depth = 0;
        for (int i = dollar + 1; i < text.length(); i++) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    private static Map<Path, Map<String, String>> forSpring(Map<Path, Map<String, String>> files) {
        files.values()
                .forEach(values ->
                        values.replaceAll((name, value) -> escaped(value).replace(FOR_SPRING, "$")));
        return files;
    }

    /** Spring removes the backslash only before a placeholder that is closed. */
    private static String escaped(String value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            text.append(value.charAt(i) == '$' && closingBrace(value, i) >= 0 ? "\\" : "")
                    .append(value.charAt(i));
        }
        return text.toString();
    }
}
