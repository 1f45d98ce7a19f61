package dev.greenroom.support.internal.tool;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Writes a command that can be pasted into a POSIX shell, or on Windows into both PowerShell and cmd.
 *
 * @param charset what the terminal can show
 */
record Shell(boolean windows, Charset charset) {

    private static final Pattern OPTION = Pattern.compile("(?s)(-[\\w.-]+=)?(.*)");

    String script(String name) {
        return (windows ? ".\\" : "./") + name;
    }

    String command(List<String> words) {
        return words.stream()
                .map(word -> windows ? forWindows(word) : forPosix(word))
                .collect(joining(" "));
    }

    /**
     * A test filter for a name, with a wildcard for each character that cannot be pasted. No quoting protects a dollar
     * sign in both PowerShell and cmd.
     */
    String filter(String name) {
        return name.codePoints()
                .mapToObj(Character::toString)
                .map(letter -> (windows && "$`%\"^&|<>!".contains(letter))
                                || !charset.newEncoder().canEncode(letter)
                        ? "*"
                        : letter)
                .collect(joining())
                .replaceAll("\\*+", "*");
    }

    /** PowerShell splits an unquoted option at its first dot, and cmd knows only double quotes. */
    private static String forWindows(String word) {
        return word.matches("-[\\w-]+|[\\w.][\\w.:/\\\\-]*") ? word : '"' + word + '"';
    }

    private static String forPosix(String word) {
        if (word.matches("[\\p{L}\\p{N}_=:,./#-]+")) {
            return word;
        }
        MatchResult option = OPTION.matcher(word).results().findFirst().orElseThrow();
        String value = option.group(2);
        return Objects.requireNonNullElse(option.group(1), "")
                + (value.matches("[\\w ./-]*") ? '"' + value + '"' : "'" + value.replace("'", "'\\''") + "'");
    }
}
