package dev.greenroom.maven;

import java.util.List;
import java.util.regex.Pattern;

/** Splits a command line at the spaces that are outside quotes. A backslash is an ordinary character, as in a Windows path. */
final class Words {

    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    private Words() {}

    static List<String> of(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList();
    }
}
