package dev.greenroom.env.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import io.github.cdimascio.dotenv.DotenvEntry;
import io.github.cdimascio.dotenv.internal.DotenvParser;
import io.github.cdimascio.dotenv.internal.DotenvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * Reads a {@code .env} file as Docker Compose does. dotenv-java parses names, unquoted values and comments. It mishandles
 * quotes, so a quoted value is read here, and it prints a bad line with its secret, so it gets one line at a time and
 * must not throw.
 */
final class DotEnvFile {

    /** An assignment. In its value, {@code $$} is a dollar sign, and any other dollar sign may start a variable. */
    record Assignment(Path file, int line, String name, String template) {}

    private static final Pattern START = Pattern.compile("\\h*+(?:export\\h++(?![=:]))?+([^=:#\\n]*+)(?:([=:])\\h*+)?");

    /** The last form is for {@code 'C:\temp\'}, which Compose refuses, and a shell reads. */
    private static final Pattern QUOTED =
            Pattern.compile("""
            (?: "((?:[^"\\\\]++|\\\\[\\s\\S])*+)"
              | '((?:[^'\\\\]++|\\\\[\\s\\S])*+)'
              | '([^']*+)'
            ) \\h*+ (?:\\#.*)? $
            """, Pattern.COMMENTS | Pattern.UNIX_LINES | Pattern.MULTILINE);

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([abfnrtv\"\\\\$])|0([0-3][0-7]{2}))");
    private static final String ESCAPED = "abfnrtv\"\\";
    private static final String MEANT = "\u0007\b\f\n\r\t\u000B\"\\";

    /** To Compose, a # that follows no space is text, and so is a quote inside a value. Noncharacters hide them from dotenv-java. */
    private static final Pattern HASH_IN_TEXT = Pattern.compile("(?<! )#");

    private static final char HIDDEN_HASH = '\uFDD0';
    private static final char HIDDEN_QUOTE = '\uFDD1';

    private DotEnvFile() {}

    /** Whether it sets a variable that only Greenroom would read. */
    static boolean isForGreenroom(Path file) {
        return Files.isReadable(file)
                && Pattern.compile("(?m)^\\h*(export\\h+)?(GREENROOM_|TEST_(ENV|USER_|TIMEOUT|DATABASE_URL))")
                        .matcher(TextFiles.decode(bytesOf(file)))
                        .find();
    }

    static List<Assignment> read(Path file) {
        byte[] bytes = bytesOf(file);
        List<Assignment> assignments = parse(file, TextFiles.decode(bytes) + "\n");
        if (TextFiles.isGarbled(bytes)) {
            for (Assignment assignment : assignments) {
                if (!US_ASCII.newEncoder().canEncode(assignment.template())) {
                    throw LabelledMessage.of("Cannot read " + assignment.name() + " in " + file)
                            .line("Cause", "the file is not valid UTF-8, UTF-16 or Windows-1252")
                            .action("save it as UTF-8")
                            .asIllegalState();
                }
            }
        }
        return assignments;
    }

    private static byte[] bytesOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read " + file).line("Cause", e).asIllegalState(e);
        }
    }

    private static List<Assignment> parse(Path file, String text) {
        List<Assignment> assignments = new ArrayList<>();
        Matcher start = START.matcher(text);
        Matcher quoted = QUOTED.matcher(text);
        int position = 0;
        int line = 1;
        while (position < text.length() && start.region(position, text.length()).lookingAt()) {
            int end = text.indexOf('\n', position);
            String name = start.group(1).replaceFirst("\\h+$", "");
            String rest = text.substring(start.end(), end);
            if (start.group(2) == null) {
                // A name alone passes on the variable from outside, which Spring sees anyway.
                if (!name.isEmpty()) {
                    entryOf(name + "=", file, line);
                }
            } else if (rest.startsWith("\"") || rest.startsWith("'")) {
                if (!quoted.region(start.end(), text.length()).lookingAt()) {
                    throw malformed(file, line);
                }
                assignments.add(new Assignment(
                        file, line, entryOf(name + "=", file, line).getKey(), templateOf(quoted)));
                end = quoted.end();
            } else {
                String hidden = HASH_IN_TEXT
                        .matcher(rest)
                        .replaceAll(String.valueOf(HIDDEN_HASH))
                        .replace('"', HIDDEN_QUOTE);
                DotenvEntry entry = entryOf(name + "=" + hidden, file, line);
                String value = entry.getValue().replace(HIDDEN_HASH, '#').replace(HIDDEN_QUOTE, '"');
                assignments.add(new Assignment(file, line, entry.getKey(), value));
            }
            line += StringUtils.countOccurrencesOf(text.substring(position, end), "\n") + 1;
            position = end + 1;
        }
        return assignments;
    }

    private static String templateOf(Matcher quoted) {
        if (quoted.group(1) == null) {
            String text =
                    quoted.group(2) == null ? quoted.group(3) : quoted.group(2).replace("\\'", "'");
            return text.replace("$", "$$");
        }
        return ESCAPE.matcher(quoted.group(1)).replaceAll(escape -> Matcher.quoteReplacement(meaningOf(escape)));
    }

    private static String meaningOf(MatchResult escape) {
        if (escape.group(1) == null) {
            return Character.toString(Integer.parseInt(escape.group(2), 8));
        }
        return escape.group(1).equals("$") ? "$$" : String.valueOf(MEANT.charAt(ESCAPED.indexOf(escape.group(1))));
    }

    private static DotenvEntry entryOf(String text, Path file, int line) {
        DotenvReader reader = new DotenvReader("", "") {
            @Override
            public List<String> read() {
                return List.of(text);
            }
        };
        return new DotenvParser(reader, true, false)
                .parse().stream().findFirst().orElseThrow(() -> malformed(file, line));
    }

    private static IllegalStateException malformed(Path file, int line) {
        return LabelledMessage.of("Line " + line + " of " + file + " is malformed")
                .action("write it as NAME=value, and close any quote that the value opens")
                .asIllegalState();
    }
}
