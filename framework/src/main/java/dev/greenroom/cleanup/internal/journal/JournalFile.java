package dev.greenroom.cleanup.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.http.internal.JsonFields;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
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

    /** A line puts an entry, forgets the one with a number, or is a heartbeat. */
    record Line(
            int format,
            @Nullable JournalEntry put,
            @Nullable Long forget,
            @Nullable LastSeen alive) {}

    void put(JournalEntry entry) throws IOException {
        append(new Line(JournalEntry.FORMAT, entry, null, null));
    }

    void forget(JournalEntry entry) throws IOException {
        append(new Line(JournalEntry.FORMAT, null, entry.number(), null));
    }

    void beat(LastSeen alive) throws IOException {
        append(new Line(JournalEntry.FORMAT, null, null, alive));
    }

    /** Not through a channel, which an interrupt would close. */
    private void append(Line line) throws IOException {
        try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
            // The line break comes first, so that it also ends a torn record.
            file.write(("\n" + JsonMapper.shared().writeValueAsString(line)).getBytes(UTF_8));
            file.getFD().sync();
        }
    }

    /** If there is a problem, the file holds more than could be read, and must be kept. */
    DeadRun read() {
        String name = "the journal " + path;
        Map<Long, JournalEntry> entries = new TreeMap<>();
        Map<String, LastSeen> lastSeen = new TreeMap<>();
        try {
            for (String text : lines()) {
                // Only a torn record is not JSON, and what it was about to announce never happened.
                JsonNode json = JsonFields.parse(text);
                if (json.path("format").asInt(0) > JournalEntry.FORMAT) {
                    return DeadRun.unreadable(name, "it was written by a newer Greenroom; upgrade to sweep it");
                }
                Line line = json.isObject()
                        ? JsonMapper.shared().readValue(text, Line.class)
                        : new Line(0, null, null, null);
                if (line.put() != null) {
                    entries.put(line.put().number(), line.put());
                } else if (line.forget() != null) {
                    entries.remove(line.forget());
                } else if (line.alive() != null) {
                    lastSeen.put(line.alive().database(), line.alive());
                }
            }
        } catch (JacksonException e) {
            return DeadRun.unreadable(name, "it is damaged; delete what it lists by hand, and then the file");
        } catch (IOException e) {
            return DeadRun.unreadable(
                    name, "it cannot be read (" + e.getMessage() + "); correct its permissions, and sweep again");
        }
        return new DeadRun(name, List.copyOf(entries.values()), List.copyOf(lastSeen.values()), null);
    }

    private List<String> lines() throws IOException {
        // Not a FileInputStream, which on Windows would keep the file's own run from deleting it.
        try {
            // Not strict, since a torn record may end in half a character.
            return new String(Files.readAllBytes(path), UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .toList();
        } catch (NoSuchFileException justSwept) {
            return List.of();
        }
    }
}
