package dev.greenroom.report.internal.format;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a JSON object that names the version of its format. */
public final class VersionedJson {

    private VersionedJson() {}

    public static <T> T read(Path file, Class<T> type, int format) {
        try {
            return convert(
                    JsonMapper.shared().readTree(TextFiles.decode(Files.readAllBytes(file))), file, type, format);
        } catch (IOException | JacksonException e) {
            throw unreadable(file, e instanceof JacksonException json ? json.getOriginalMessage() : e.toString());
        }
    }

    public static <T> T convert(JsonNode json, Path file, Class<T> type, int format) {
        int found = json.path("format").asInt(0);
        if (found > format) {
            throw LabelledMessage.of(file + " is in format " + found + ", which this version of Greenroom cannot read")
                    .action("upgrade Greenroom")
                    .asIllegalState();
        }
        if (found < 1) {
            throw unreadable(file, "it has no format version");
        }
        try {
            return JsonMapper.shared()
                    .readerFor(type)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(json);
        } catch (JacksonException e) {
            throw unreadable(file, e.getOriginalMessage());
        }
    }

    private static IllegalStateException unreadable(Path file, @Nullable String cause) {
        return LabelledMessage.of("Cannot read " + file)
                .line("Cause", cause)
                .action("use an unmodified file that Greenroom wrote")
                .asIllegalState();
    }
}
