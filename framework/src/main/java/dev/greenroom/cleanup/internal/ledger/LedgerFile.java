package dev.greenroom.cleanup.internal.ledger;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A file with a JSON object on each line, which is only ever added to. */
public record LedgerFile(Path path) {

    static final int FORMAT = 1;

    /** The file holds more than can be read, and must be kept. */
    public static final class Unreadable extends Exception {
        Unreadable(String problem) {
            super(problem);
        }
    }

    /** {@code lastStart} is where the last line starts, which its writer may not have finished. */
    record Lines<T>(List<T> values, long lastStart) {}

    /** Not through a channel, which an interrupt would close. */
    public void append(Object line) {
        try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
            // The line break comes first, so that it also ends a torn record.
            file.write(("\n" + JsonMapper.shared().writeValueAsString(line)).getBytes(UTF_8));
            file.getFD().sync();
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    static IllegalStateException unwritable(Path path, IOException cause) {
        return LabelledMessage.of("Cannot write the cleanup ledger in " + path.getParent())
                .line("Cause", cause)
                .action("set GREENROOM_HOME to a folder that you can write to")
                .asIllegalState(cause);
    }

    public <T> List<T> read(Class<T> type, int newestFormat) throws Unreadable {
        return readFrom(0, type, newestFormat).values();
    }

    <T> Lines<T> readFrom(long start, Class<T> type, int newestFormat) throws Unreadable {
        List<T> lines = new ArrayList<>();
        try (InputStream file = Files.newInputStream(path)) {
            file.skipNBytes(start);
            byte[] bytes = file.readAllBytes();
            // Not strict, since a torn record may end in half a character.
            String content = new String(bytes, UTF_8).replaceFirst("^\uFEFF", "");
            for (String text : content.lines().toList()) {
                // Only a torn record is not JSON, and what it was about to announce never happened.
                JsonNode json = JsonFields.parse(text);
                if (json.path("format").asInt(0) > newestFormat) {
                    throw new Unreadable("it was written by a newer Greenroom; upgrade to sweep it");
                }
                if (json.isObject()) {
                    lines.add(JsonMapper.shared().treeToValue(json, type));
                }
            }
            return new Lines<>(lines, start + Math.max(0, new String(bytes, ISO_8859_1).lastIndexOf('\n')));
        } catch (NoSuchFileException justSwept) {
            return new Lines<>(List.of(), start);
        } catch (JacksonException e) {
            throw new Unreadable("it is damaged; delete what it lists by hand, and then the file");
        } catch (IOException e) {
            throw new Unreadable(
                    "it cannot be read (" + e.getMessage() + "); correct its permissions, and sweep again");
        }
    }
}
