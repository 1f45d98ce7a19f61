package dev.greenroom.runtime.internal.failure;

import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** Finds the line of a test's source at which it failed. */
public final class FailingLine {

    private FailingLine() {}

    /** The innermost line in the test's own file, or else in any of the project's test sources: its place, and then its text. */
    public static String of(Throwable thrown, Class<?> testClass) {
        String outermost = testClass.getName().split("\\$", -1)[0];
        return Stream.concat(
                        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                                .limit(10),
                        Stream.of(thrown.getSuppressed()))
                .flatMap(each -> Stream.of(each.getStackTrace()))
                .sorted(Comparator.comparing(frame -> !frame.getClassName().startsWith(outermost)))
                .flatMap(FailingLine::lineOf)
                .findFirst()
                .orElse("");
    }

    private static Stream<String> lineOf(StackTraceElement frame) {
        String path = ClassUtils.getPackageName(frame.getClassName()).replace('.', '/') + "/" + frame.getFileName();
        return Directories.testSources().stream()
                .map(root -> new File(root + "/" + path))
                .filter(file -> frame.getLineNumber() > 0 && file.isFile())
                .flatMap(file -> {
                    try {
                        return TextFiles.decode(Files.readAllBytes(file.toPath()))
                                .lines()
                                .skip(frame.getLineNumber() - 1L)
                                .limit(1)
                                .map(line -> frame.getFileName() + ":" + frame.getLineNumber() + "\n" + line.strip());
                    } catch (IOException unreadable) {
                        return Stream.empty();
                    }
                });
    }
}
