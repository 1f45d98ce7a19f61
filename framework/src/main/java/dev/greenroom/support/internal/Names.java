package dev.greenroom.support.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Matches names across the spellings of Java, SQL and spreadsheets. */
public final class Names {

    private static final Pattern SEPARATORS = Pattern.compile("[\\h_-]");

    private Names() {}

    /** The candidate with exactly this name, else the only one that differs just in case and separators. */
    public static <T> Optional<T> match(String typed, Collection<T> candidates, Function<T, String> name) {
        return candidates.stream()
                .filter(candidate -> name.apply(candidate).equals(typed))
                .findFirst()
                .or(() -> {
                    List<T> alike = candidates.stream()
                            .filter(candidate -> plain(name.apply(candidate)).equals(plain(typed)))
                            .toList();
                    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
                });
    }

    /** A constant as it reads in a sentence: IN_VIEW is "in view". */
    public static String inWords(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String plain(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
