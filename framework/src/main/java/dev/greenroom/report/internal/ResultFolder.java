package dev.greenroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.TestResult;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.report.internal.format.Timings;
import dev.greenroom.report.internal.format.VersionedJson;
import dev.greenroom.runtime.internal.attempt.TestFolders;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.tool.RunId;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A run's output folder. Each JVM appends to a file of its own in {@code parts/}, so what has finished survives a kill, and
 * the published files are made from all of those.
 */
final class ResultFolder {

    private final Path root;
    private final Path parts;

    ResultFolder(Path root) {
        this.root = root;
        this.parts = root.resolve("parts");
    }

    static boolean isOne(Path folder) {
        return Files.isRegularFile(folder.resolve(ResultCollector.FILE))
                || Files.isRegularFile(folder.resolve("parts/run"));
    }

    /** Returns this JVM's part file. The first JVM of a run deletes the previous run's results and evidence. */
    Path join(RunId run) throws IOException {
        Files.createDirectories(parts);
        try (FileChannel ignored = lock()) {
            if (!holds(run)) {
                clear();
            }
            Files.writeString(parts.resolve("run"), run.text());
            return Files.createTempFile(parts, "jvm", ".jsonl");
        }
    }

    private boolean holds(RunId run) throws IOException {
        Path marker = parts.resolve("run");
        return Files.exists(marker) && run.includes(Files.readString(marker));
    }

    /** The tests that this run's JVMs have finished so far. It neither writes nor clears any results. */
    List<TestResult> finishedIn(Supplier<RunId> run) throws IOException {
        if (!Files.isDirectory(parts)) {
            return List.of();
        }
        try (FileChannel ignored = lock()) {
            return holds(run.get()) ? read().tests() : List.of();
        }
    }

    /** Deletes only the files that Greenroom wrote, because the user chose the folder. */
    void clear() throws IOException {
        List<String> files =
                new ArrayList<>(List.of(ResultCollector.FILE, "timings.json", "report/index.html", "parts/run"));
        try {
            read().tests().forEach(test -> test.attempts().forEach(attempt -> files.addAll(attempt.files())));
        } catch (IllegalStateException absentOrUnreadable) {
            LoggerFactory.getLogger(ResultFolder.class).debug("No earlier evidence to clear", absentOrUnreadable);
        }
        partFiles().forEach(part -> files.add("parts/" + part.getFileName()));
        FileSystemUtils.deleteRecursively(root.resolve(TestFolders.CLAIMS));
        for (String name : files) {
            Path file = FileNames.resolve(root, name).normalize();
            // Also deletes parent folders that become empty.
            while (file != null && file.startsWith(root) && !file.equals(root) && !file.equals(parts) && delete(file)) {
                file = file.getParent();
            }
        }
    }

    private static boolean delete(Path file) {
        try {
            return Files.deleteIfExists(file);
        } catch (IOException notEmptyOrInUse) {
            return false;
        }
    }

    /** Each line is a separate result. The last line of a JVM that ended normally is marked complete. */
    static void append(Path part, RunResult line) throws IOException {
        // Not through a channel, which a test's interrupt would close.
        try (FileOutputStream file = new FileOutputStream(part.toFile(), true)) {
            file.write((JsonMapper.shared().writeValueAsString(line) + "\n").getBytes(UTF_8));
        }
    }

    RunResult read() throws IOException {
        if (partFiles().isEmpty()) {
            return VersionedJson.read(root.resolve(ResultCollector.FILE), StoredRun.class, ResultCollector.FORMAT);
        }
        ResultCollector results = new ResultCollector();
        for (Path part : partFiles()) {
            String text = new String(Files.readAllBytes(part), UTF_8);
            RunResult last = new StoredRun(ResultCollector.FORMAT, false, List.of(), List.of(), List.of(), List.of());
            // What follows the last line break is being written, or was cut off by a kill.
            for (String line :
                    text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
                last = VersionedJson.convert(parse(line), part, StoredRun.class, ResultCollector.FORMAT);
                last.tests().forEach(results::add);
            }
            results.add(last);
        }
        return results.result();
    }

    private static JsonNode parse(String line) {
        try {
            return JsonMapper.shared().readTree(line);
        } catch (JacksonException damaged) {
            return JsonMapper.shared().missingNode();
        }
    }

    private List<Path> partFiles() {
        return Stream.of(requireNonNullElse(parts.toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().endsWith(".jsonl"))
                .map(File::toPath)
                .sorted()
                .toList();
    }

    /** Publishes what the parts hold by now. */
    RunResult publish() throws IOException {
        try (FileChannel ignored = lock()) {
            RunResult run = read();
            publish(run);
            return run;
        }
    }

    void publish(RunResult run) throws IOException {
        replace(root.resolve(ResultCollector.FILE), JsonMapper.shared().writeValueAsString(run));
        replace(
                root.resolve("timings.json"),
                JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(Timings.of(run)));
        replace(report(), HtmlReport.of(run));
    }

    /** Whether more than one JVM has contributed. */
    boolean hasSeveralParts() {
        return partFiles().size() > 1;
    }

    Path root() {
        return root;
    }

    Path report() {
        return root.resolve("report").resolve("index.html");
    }

    private static void replace(Path file, String content) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        Directories.rename(Files.write(Path.of(file + ".partial"), content.getBytes(UTF_8)), file);
    }

    private FileChannel lock() throws IOException {
        FileChannel channel =
                FileChannel.open(parts.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.lock();
        return channel;
    }
}
