package dev.greenroom.junit.internal.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Tells a plain Spring test that uses Greenroom from one that has only the jar on its class path. */
public final class GreenroomUse {

    private GreenroomUse() {}

    /** Whether the class, one that it extends or is nested in, or the type of one of their fields names Greenroom or Playwright. */
    public static boolean isIn(@Nullable Class<?> type) {
        if (type == null || type == Object.class) {
            return false;
        }
        return namesIt(type)
                || Stream.of(type.getDeclaredFields())
                        .map(Field::getType)
                        .distinct()
                        .anyMatch(GreenroomUse::namesIt)
                || isIn(type.getSuperclass())
                || (ClassUtils.isInnerClass(type) && isIn(type.getEnclosingClass()));
    }

    private static boolean namesIt(Class<?> type) {
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            String constants = file == null ? "" : new String(file.readAllBytes(), ISO_8859_1);
            return constants.contains("dev/greenroom/") || constants.contains("com/microsoft/playwright/");
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + type.getName(), e);
        }
    }
}
