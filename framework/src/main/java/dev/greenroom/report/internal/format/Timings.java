package dev.greenroom.report.internal.format;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.TestResult;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** The content of {@code timings.json}: how long each group of tests took, to balance shards by. */
public record Timings(int format, Map<String, Long> millis) {

    private static final int FORMAT = 1;

    public static Map<String, Long> read(Path file) {
        return VersionedJson.read(file, Timings.class, FORMAT).millis();
    }

    public static Timings of(RunResult run) {
        return new Timings(
                FORMAT,
                run.tests().stream()
                        .collect(toMap(
                                TestResult::group,
                                test -> test.attempts()
                                        .get(test.attempts().size() - 1)
                                        .duration()
                                        .toMillis(),
                                Long::sum,
                                TreeMap::new)));
    }
}
