package dev.greenroom.cleanup.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run's journal file: a JSON object on each line, only ever added to. */
record JournalFile(Path path) {

    /** A line puts an entry, or forgets the one with a number. */
    record Line(
            int format,
            @Nullable JournalEntry put,
            @Nullable Long forget) {}

    /** With a problem, the file holds more than could be read, and must be kept. */
    record Content(List<JournalEntry> entries, @Nullable String problem) {}

    void put(JournalEntry entry) throws IOException {
        append(new Line(JournalEntry.FORMAT, entry, null));
    }

    void forget(JournalEntry entry) throws IOException {
        append(new Line(JournalEntry.FORMAT, null, entry.number()));
    }

    /** Not through a channel, which an interrupt would close. */
    private void append(Line line) throws IOException {
        try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
            // The line break comes first, so that it also ends a torn record.
            file.write(("\n" + JsonMapper.shared().writeValueAsString(line)).getBytes(UTF_8));
            file.getFD().sync();
        }
    }

    Content read() {
        Map<Long, JournalEntry> entries = new TreeMap<>();
        for (String text : lines()) {
            // Only a torn record is not JSON, and what it was about to announce never happened.
            JsonNode json = parse(text);
            if (json.path("format").asInt(0) > JournalEntry.FORMAT) {
                return new Content(List.of(), "was written by a newer Greenroom. Upgrade to sweep it.");
            }
            try {
                Line line =
                        json.isObject() ? JsonMapper.shared().treeToValue(json, Line.class) : new Line(0, null, null);
                if (line.put() != null) {
                    entries.put(line.put().number(), line.put());
                } else if (line.forget() != null) {
                    entries.remove(line.forget());
                }
            } catch (JacksonException e) {
                return new Content(List.of(), "is damaged. Remove what it lists by hand, then delete it.");
            }
        }
        return new Content(List.copyOf(entries.values()), null);
    }

    private static JsonNode parse(String line) {
        try {
            return JsonMapper.shared().readTree(line);
        } catch (JacksonException torn) {
            return JsonMapper.shared().missingNode();
        }
    }

    private List<String> lines() {
        try (InputStream file = new FileInputStream(path.toFile())) {
            // Not strict, since a torn record may end in half a character.
            return new String(file.readAllBytes(), UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .toList();
        } catch (FileNotFoundException sweptMeanwhile) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
