package dev.greenroom.report.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.internal.format.StoredAttempt;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.runtime.internal.RecyclingSummary;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Merges the output folders of shards into one, with their evidence. */
public final class ReportMerger {

    private ReportMerger() {}

    /** Each source is an output folder, or has some below it. One source may be the target, as after a kill. */
    public static void run(List<Path> sources, Path into) {
        try {
            Path target = real(into);
            List<Path> folders = new ArrayList<>();
            for (Path source : sources) {
                folders.addAll(outputFoldersIn(real(source), target));
            }
            Map<Path, RunResult> runs = new LinkedHashMap<>();
            for (Path folder : folders) {
                runs.put(folder, new ResultFolder(folder).read());
            }
            ResultFolder output = new ResultFolder(target);
            if (!runs.containsKey(target)) {
                output.clear();
            }
            ResultCollector merged = new ResultCollector();
            runs.forEach((folder, run) -> merged.add(new StoredRun(
                    ResultCollector.FORMAT,
                    run.complete(),
                    run.tests().stream()
                            .map(test -> ResultCollector.withAttempts(
                                    test,
                                    test.attempts().stream()
                                            .map(attempt -> copy(attempt, folder, target))
                                            .toList()))
                            .toList(),
                    run.leftBehind(),
                    run.problems(),
                    run.shards())));
            merged.expectAllShards();
            output.publish(merged.result());
            new TerminalReporter(
                            output.report(), new DataSummary(), new RecyclingSummary(), () -> true, System.out::println)
                    .runFinished(merged.result());
        } catch (IOException | UncheckedIOException e) {
            throw LabelledMessage.of("Cannot merge the reports")
                    .line("Cause", e)
                    .asIllegalState(e);
        }
    }

    /** A source that is the target under another name, as through macOS's /tmp, must be recognised, or it would be cleared. */
    private static Path real(Path folder) throws IOException {
        return Files.exists(folder)
                ? folder.toRealPath()
                : folder.toAbsolutePath().normalize();
    }

    private static List<Path> outputFoldersIn(Path source, Path target) throws IOException {
        List<Path> found = List.of();
        if (Files.isDirectory(source)) {
            try (Stream<Path> folders = Files.walk(source, 5)) {
                // The result of an earlier merge is included only if it is passed explicitly.
                found = folders.filter(folder ->
                                ResultFolder.isOne(folder) && (folder.equals(source) || !folder.equals(target)))
                        .sorted()
                        .toList();
            }
        }
        if (found.isEmpty()) {
            throw LabelledMessage.of("There are no results in " + source)
                    .action(
                            "pass a run's output folder, such as target/greenroom or build/greenroom, or a folder that contains copies of them")
                    .asIllegalArgument();
        }
        return found;
    }

    private static Attempt copy(Attempt attempt, Path from, Path to) {
        List<String> files = new ArrayList<>();
        for (String name : attempt.files()) {
            Path file = FileNames.resolve(from, name).normalize();
            if (file.startsWith(from) && Files.isRegularFile(file)) {
                files.add(to.toUri()
                        .relativize(copy(file, to, from.relativize(file)).toUri())
                        .getPath());
            }
        }
        return new StoredAttempt(
                attempt.number(),
                attempt.status(),
                attempt.start().toEpochMilli(),
                attempt.duration().toMillis(),
                attempt.worker(),
                attempt.failure(),
                attempt.steps(),
                files,
                attempt.annotations(),
                attempt.metrics(),
                attempt.data(),
                attempt.replay());
    }

    /** Two runs of one test have files with the same name, so this keeps both. */
    private static Path copy(Path file, Path root, Path name) {
        try {
            Path copy = root.resolve(name);
            for (int run = 2; Files.exists(copy) && Files.mismatch(copy, file) >= 0; run++) {
                copy = root.resolve("run-" + run).resolve(name);
            }
            Files.createDirectories(requireNonNull(copy.getParent()));
            return Files.exists(copy) ? copy : Files.copy(file, copy);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
