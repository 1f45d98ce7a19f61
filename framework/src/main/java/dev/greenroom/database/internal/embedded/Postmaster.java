package dev.greenroom.database.internal.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Recognises the process that serves a data folder. A process id alone will not do, because ids are reused. */
final class Postmaster {

    private static final Duration START_UP = Duration.ofSeconds(10);

    private Postmaster() {}

    static boolean serves(Path data, long pid, ProcessHandle.Info process) {
        return process.command().orElse("").matches(".*[/\\\\]postgres(\\.exe)?")
                && process.arguments()
                        .map(arguments -> List.of(arguments).contains(data.toString()))
                        .orElseGet(() -> wroteThePidFile(data, pid, process));
    }

    /** Windows does not tell a process's arguments. The file's first line is the id, and its third the time of the start. */
    private static boolean wroteThePidFile(Path data, long pid, ProcessHandle.Info process) {
        try {
            List<String> lines = Files.readAllLines(data.resolve("postmaster.pid"), StandardCharsets.ISO_8859_1);
            if (lines.size() < 3 || Long.parseLong(lines.get(0).strip()) != pid) {
                return false;
            }
            Instant noted = Instant.ofEpochSecond(Long.parseLong(lines.get(2).strip()));
            return process.startInstant()
                    .filter(start -> Duration.between(start, noted).abs().compareTo(START_UP) < 0)
                    .isPresent();
        } catch (IOException | NumberFormatException absentOrTorn) {
            return false;
        }
    }
}
