package dev.greenroom.seed.internal.values;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.rules.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values of any type, as the text that PostgreSQL reads. */
record Candidates(FakeValues fake) {

    private static final int LONGEST_ARRAY = 2_000;

    /** Empty for a type that it does not know. */
    Optional<String> plausible(Wanted wanted) {
        ValueType type = wanted.type();
        return switch (type.kind()) {
            case TEXT -> Optional.of(Texts.plausible(wanted, fake));
            case NUMBER -> Optional.of(Numbers.plausible(wanted, fake));
            case MOMENT -> Optional.of(Moments.plausible(wanted, fake));
            // The first label is mostly the state in which things begin, and a random one would make tests flaky.
            case ENUM -> type.labels().stream().findFirst();
            case ARRAY -> Optional.of(array(plausible(inner(wanted)).stream().toList()));
            case RANGE -> plausible(inner(wanted)).map(start -> range(start, inner(wanted)));
            case MULTIRANGE -> plausible(inner(wanted)).map(range -> "{" + range + "}");
            case COMPOSITE -> Optional.of(composite(fields(wanted)));
            case OTHER -> OtherTypes.values(wanted).findFirst();
        };
    }

    /** For when the plausible value does not pass, the most likely first. */
    Stream<String> others(Wanted wanted, String plausible) {
        return switch (wanted.type().kind()) {
            case TEXT -> Texts.others(wanted, plausible);
            case NUMBER -> Numbers.others(wanted);
            case MOMENT -> Moments.others(wanted, plausible);
            case ENUM -> wanted.type().labels().stream();
            case ARRAY -> arrays(wanted);
            case RANGE ->
                Stream.concat(
                        all(inner(wanted)).map(start -> range(start, inner(wanted))), constants(wanted, "[\\[(].*,.*"));
            case MULTIRANGE -> all(inner(wanted)).map(range -> "{" + range + "}");
            case COMPOSITE -> composites(wanted);
            case OTHER ->
                Stream.of(OtherTypes.values(wanted), wanted.listedTexts().stream(), wanted.related().stream())
                        .flatMap(some -> some);
        };
    }

    private Stream<String> all(Wanted wanted) {
        return plausible(wanted).stream()
                .flatMap(first -> Stream.concat(Stream.of(first), others(wanted, first)))
                .distinct();
    }

    private static Wanted inner(Wanted wanted) {
        return wanted.part(wanted.type().parts().get(0));
    }

    private static Stream<String> constants(Wanted wanted, String form) {
        return wanted.texts().stream().filter(text -> text.matches(form));
    }

    private Stream<String> arrays(Wanted wanted) {
        List<String> elements = all(inner(wanted)).toList();
        Stream<List<String>> sized = wanted.lengths().stream()
                .filter(length -> length <= LONGEST_ARRAY)
                .flatMap(length -> elements.stream().limit(10).map(element -> Collections.nCopies(length, element)));
        return Stream.concat(
                Stream.of(elements.stream().map(List::of), sized, Stream.of(List.<String>of(), wanted.listedTexts()))
                        .flatMap(some -> some)
                        .map(Candidates::array),
                constants(wanted, "\\{.*}"));
    }

    private List<@Nullable String> fields(Wanted wanted) {
        List<@Nullable String> fields = new ArrayList<>();
        wanted.type()
                .parts()
                .forEach(part -> fields.add(plausible(wanted.part(part)).orElse(null)));
        return fields;
    }

    /** Each differs from the plausible one in a single field. */
    private Stream<String> composites(Wanted wanted) {
        List<@Nullable String> usual = fields(wanted);
        return IntStream.range(0, usual.size())
                .boxed()
                .flatMap(i -> all(wanted.part(wanted.type().parts().get(i))).map(field -> {
                    List<@Nullable String> fields = new ArrayList<>(usual);
                    fields.set(i, field);
                    return composite(fields);
                }));
    }

    private static String range(String start, Wanted bound) {
        return switch (bound.type().kind()) {
            case NUMBER ->
                "[" + start + "," + new BigDecimal(start).add(BigDecimal.ONE).toPlainString() + ")";
            case MOMENT -> "[" + start + "," + Moments.plusDays(start, 1, bound) + ")";
            default -> "[" + quoted(start) + "," + quoted(start) + "]";
        };
    }

    private static String array(List<String> elements) {
        return elements.stream().map(Candidates::quoted).collect(joining(",", "{", "}"));
    }

    private static String composite(List<@Nullable String> fields) {
        return fields.stream().map(field -> field == null ? "" : quoted(field)).collect(joining(",", "(", ")"));
    }

    /** As in an array, a range, a composite or JSON. */
    static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
