package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Names;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Matches a file's headers to the names of columns or properties. */
public final class Headers {

    /** As in "Weight (kg)", "Weight [kg]", "Price €" and "Discount %". */
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*?\\S)\\h*(?:\\(([^()]+)\\)|\\[([^\\[\\]]+)]|([%\\p{Sc}]))");

    private Headers() {}

    /** Returns the name of each header that has one. A unit is disregarded unless another header has that name without. */
    public static Map<String, String> match(Sheet sheet, Collection<String> names) {
        Set<String> headers = new LinkedHashSet<>(sheet.headers());
        sheet.lines().forEach(line -> headers.addAll(line.cells().keySet()));
        Map<String, String> matches = new HashMap<>();
        headers.forEach(header -> whole(header, names).ifPresent(name -> matches.put(header, name)));
        Set<String> taken = Set.copyOf(matches.values());
        headers.forEach(header -> nameOf(header, names)
                .filter(name -> !taken.contains(name))
                .ifPresent(name -> matches.put(header, name)));
        return matches;
    }

    /** How many of the names are among these headers. */
    static long countKnown(Stream<String> headers, Collection<String> names) {
        return headers.flatMap(header -> nameOf(header, names).stream())
                .distinct()
                .count();
    }

    static Optional<String> nameOf(String header, Collection<String> names) {
        return whole(header, names)
                .or(() -> split(header)
                        .flatMap(parts ->
                                whole(parts.group(1) + unitIn(parts), names).or(() -> whole(parts.group(1), names))));
    }

    /** Empty if the header names none. */
    static String unitOf(String header) {
        return split(header).map(Headers::unitIn).orElse("");
    }

    /** A header in a sheet may wrap, and macOS may store its accents as characters of their own. */
    private static Optional<String> whole(String header, Collection<String> names) {
        return names.contains(header)
                ? Optional.of(header)
                : Names.match(
                        Normalizer.normalize(header.replace('\n', ' '), Normalizer.Form.NFC), names, name -> name);
    }

    private static Optional<Matcher> split(String header) {
        return Optional.of(WITH_UNIT.matcher(header.replace('\n', ' ')))
                .filter(parts -> header.length() < 200 && parts.matches());
    }

    private static String unitIn(Matcher parts) {
        return requireNonNullElse(parts.group(2), requireNonNullElse(parts.group(3), String.valueOf(parts.group(4))))
                .strip();
    }
}
