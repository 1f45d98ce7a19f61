package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A contender's whole process. */
record Command(List<String> words, Map<String, String> environment) {

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Path FOLDER = Path.of("target/run").toAbsolutePath();
    private static final Pattern COLLECTION = Pattern.compile("(\\d+)M->(\\d+)M");

    /** Memory is in megabytes: that of all its processes, and the fullest that its heap was before and after a collection. */
    record Cost(double seconds, double memory, double heap, double keptHeap) {}

    /** Runs it in an empty project, and fails if it does. */
    Cost run() {
        try {
            FileSystemUtils.deleteRecursively(FOLDER);
            Path log = Files.createDirectories(FOLDER).resolve("output.log");
            ProcessBuilder builder = new ProcessBuilder(words)
                    .directory(FOLDER.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            long start = System.nanoTime();
            Process process = builder.start();
            CompletableFuture<Long> end = process.onExit().thenApply(ended -> System.nanoTime());
            long memory = 0;
            while (!process.waitFor(2, TimeUnit.SECONDS)) {
                memory = Math.max(
                        memory,
                        Memory.megabytesOf(Stream.concat(Stream.of(process.toHandle()), process.descendants())));
            }
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return new Cost((end.join() - start) / 1e9, memory, heap(1), heap(2));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot run " + words, e);
        }
    }

    private static double heap(int side) throws IOException {
        Path log = FOLDER.resolve("gc.log");
        return COLLECTION
                .matcher(Files.exists(log) ? Files.readString(log) : "")
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(side)))
                .max()
                .orElse(Double.NaN);
    }
}
