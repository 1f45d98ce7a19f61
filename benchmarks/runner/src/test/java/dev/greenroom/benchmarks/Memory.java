package dev.greenroom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reads the memory of processes. Linux only. */
final class Memory {

    private Memory() {}

    /** Shared pages are divided among the processes that have them. */
    static long megabytesOf(Stream<ProcessHandle> processes) {
        return processes.mapToLong(Memory::proportionalKilobytes).sum() >> 10;
    }

    private static long proportionalKilobytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException endedMeanwhile) {
            return 0;
        }
    }
}
