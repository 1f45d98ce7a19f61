package dev.greenroom.junit.internal.platform;

import static java.util.stream.Collectors.joining;

import java.util.function.Predicate;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.UniqueId;

/** Reads a test's position from its unique id. */
final class UniqueIds {

    private UniqueIds() {}

    /** The numbers in the segments of some types, such as 2.1 for the first test in a factory's second container. */
    static String numbers(ExtensionContext context, Predicate<String> types) {
        return UniqueId.parse(context.getUniqueId()).getSegments().stream()
                .filter(segment -> types.test(segment.getType()))
                .map(segment -> segment.getValue().replace("#", ""))
                .collect(joining("."));
    }
}
