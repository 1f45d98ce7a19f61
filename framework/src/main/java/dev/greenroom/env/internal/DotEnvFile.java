package dev.greenroom.env.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import io.github.cdimascio.dotenv.DotenvEntry;
import io.github.cdimascio.dotenv.internal.DotenvParser;
import io.github.cdimascio.dotenv.internal.DotenvReader;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * Reads a {@code .env} file with dotenv-java. That parser cuts values at any {@code #}, mishandles quotes and prints
 * a bad line with its secret, so it is given one entry at a time, with the value shielded by URL encoding.
 */
final class DotEnvFile {

    private static final Pattern ENTRY = Pattern.compile("""
            \\h*+ (?:export\\h+)? (?<name>[^=\\n]*) = (?:
                \\h*+ '(?<single>[^']*+)'                  \\h*+ (?:\\#.*)?
              | \\h*+ "(?<double>(?:[^"\\\\]++|\\\\[\\s\\S])*+)"  \\h*+ (?:\\#.*)?
              | (?!\\h*+["']) (?<bare>.*?)                 (?:\\h+\\#.*)?
            ) (?:\\n|\\z)
            """, Pattern.COMMENTS | Pattern.UNIX_LINES);
    private static final Pattern NO_ENTRY = Pattern.compile("\\h*(?:#.*)?(?:\\n|\\z)", Pattern.UNIX_LINES);

    private DotEnvFile() {}

    /** Whether it sets a variable that only Greenroom would read. */
    static boolean isForGreenroom(Path file) {
        return Files.isReadable(file)
                && Pattern.compile("(?m)^\\h*(export\\h+)?(GREENROOM_|TEST_(ENV|USER_|TIMEOUT|DATABASE_URL))")
                        .matcher(TextFiles.decode(bytesOf(file)))
                        .find();
    }

    static Map<String, Object> read(Path file) {
        byte[] bytes = bytesOf(file);
        Map<String, Object> values = parse(file, TextFiles.decode(bytes));
        if (TextFiles.isGarbled(bytes)) {
            values.forEach((name, value) -> {
                if (!US_ASCII.newEncoder().canEncode(value.toString())) {
                    throw LabelledMessage.of("Cannot read " + name + " in " + file)
                            .line("Cause", "the file is not valid UTF-8, UTF-16 or Windows-1252")
                            .action("save it as UTF-8")
                            .asIllegalState();
                }
            });
        }
        return values;
    }

    private static byte[] bytesOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read " + file).line("Cause", e).asIllegalState(e);
        }
    }

    private static Map<String, Object> parse(Path file, String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        Matcher skipped = NO_ENTRY.matcher(text);
        Matcher entry = ENTRY.matcher(text);
        int position = 0;
        while (position < text.length()) {
            if (skipped.region(position, text.length()).lookingAt()) {
                position = skipped.end();
                continue;
            }
            List<DotenvEntry> parsed = entry.region(position, text.length()).lookingAt()
                    ? parseLine(entry.group("name") + "=" + URLEncoder.encode(valueOf(entry), UTF_8))
                    : List.of();
            if (parsed.isEmpty()) {
                int line = StringUtils.countOccurrencesOf(text.substring(0, position), "\n") + 1;
                throw LabelledMessage.of("Line " + line + " of " + file + " is malformed")
                        .action("write it as NAME=value, and close any quote that the value opens")
                        .asIllegalState();
            }
            values.put(parsed.get(0).getKey(), URLDecoder.decode(parsed.get(0).getValue(), UTF_8));
            position = entry.end();
        }
        return values;
    }

    private static String valueOf(Matcher entry) {
        if (entry.group("single") != null) {
            // Single quotes mean "exactly this", so Spring must not see a placeholder.
            return entry.group("single").replace("${", "\\${");
        }
        if (entry.group("double") != null) {
            return entry.group("double").replaceAll("\\\\([\"\\\\])", "$1");
        }
        return entry.group("bare").strip();
    }

    private static List<DotenvEntry> parseLine(String line) {
        DotenvReader reader = new DotenvReader("", "") {
            @Override
            public List<String> read() {
                return List.of(line);
            }
        };
        return new DotenvParser(reader, true, false).parse();
    }
}
