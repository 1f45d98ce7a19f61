package dev.greenroom.support.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what the user probably meant. */
public final class NearestName {

    private NearestName() {}

    public static @Nullable String to(String typed, Collection<String> candidates) {

        String wanted = typed.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .sorted()
                .min(Comparator.comparingInt(
                        candidate -> EditDistance.between(wanted, candidate.toLowerCase(Locale.ROOT))))
                .orElse(null);
    }
}
