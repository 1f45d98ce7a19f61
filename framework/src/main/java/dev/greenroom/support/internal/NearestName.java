package dev.greenroom.support.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Finds what the user probably meant. */
public final class NearestName {

    private NearestName() {}

    public static @Nullable String to(String typed, Collection<String> candidates) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String wanted = typed.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .sorted()
                .min(Comparator.comparingInt(candidate -> distance.apply(wanted, candidate.toLowerCase(Locale.ROOT))))
                .orElse(null);
    }
}
