package dev.greenroom.seed.internal.values;

import static java.util.stream.Collectors.joining;

import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Candidates for the types that are neither text, number nor date, and not made of others. Those of the usual extensions too. */
final class OtherTypes {

    private static final int TRIES = 64;

    private OtherTypes() {}

    /** The plausible one first. Empty for a type that it does not know. */
    static Stream<String> values(Wanted wanted) {
        Random random = wanted.random();
        int size = wanted.type().size().orElse(1);
        return switch (wanted.type().name()) {
            case "bool" ->
                wanted.isNamed("active|enabled|visible|valid")
                        ? Stream.of("true", "false")
                        : Stream.of("false", "true");
            case "uuid" -> some(() -> version4(random).toString());
            case "json", "jsonb" -> json(wanted);
            case "bytea" ->
                Stream.concat(Stream.of(16), wanted.lengths().stream()).map(length -> "\\x" + hex(wanted, 2 * length));
            case "time", "timetz" ->
                Stream.concat(
                        Stream.of(wanted.isNamed(Moments.LATER) ? "17:00" : "09:00"),
                        some(() -> LocalTime.of(random.nextInt(24), 15 * random.nextInt(4))
                                .toString()));
            case "interval" ->
                Stream.concat(
                        Stream.of("1 hour", "1 day", "1 minute", "1 month", "1 year", "0"),
                        some(() -> random.nextInt(1, 100_000) + " minutes"));
            case "inet" ->
                some(() -> wanted.isUnique() && random.nextBoolean()
                        ? "2001:db8::" + hex(wanted, 4)
                        : "192.0.2." + random.nextInt(1, 255));
            case "cidr" -> some(() -> "10." + random.nextInt(256) + "." + random.nextInt(256) + ".0/24");
            case "macaddr" -> some(() -> "02" + hex(wanted, 10));
            case "macaddr8" -> some(() -> "02" + hex(wanted, 14));
            case "bit", "varbit" -> some(() -> wanted.characters("01", size));
            case "char" ->
                Stream.concat(
                        wanted.listedTexts().stream().filter(text -> text.length() == 1),
                        some(() -> wanted.characters("abcdefghijklmnopqrstuvwxyz", 1)));
            case "tsvector", "tsquery", "ltree", "lquery" -> some(() -> word(wanted));
            case "hstore" -> some(() -> word(wanted) + "=>" + word(wanted));
            case "xml" -> some(() -> "<" + word(wanted) + "/>");
            case "jsonpath" -> Stream.of("$");
            case "pg_lsn" -> some(() -> "0/" + hex(wanted, 7));
            case "regconfig" -> Stream.of("simple");
            case "regclass", "regtype" -> Stream.of("pg_class");
            case "point", "cube" -> some(() -> point(random));
            case "circle" -> some(() -> "<" + point(random) + ",1>");
            case "line", "lseg", "box", "path", "polygon" ->
                some(() -> "(" + point(random) + "," + point(random) + ")");
            case "vector", "halfvec" ->
                some(() ->
                        random.ints(size, 1, 10).mapToObj(digit -> "0." + digit).collect(joining(",", "[", "]")));
            case "geometry", "geography" -> Stream.of(shape(wanted.type().declared()));
            default -> Stream.empty();
        };
    }

    private static Stream<String> some(Supplier<String> value) {
        return Stream.generate(value).limit(TRIES);
    }

    /** Checks ask for a kind of value, for some keys, or for a key with a value. */
    private static Stream<String> json(Wanted wanted) {
        List<String> texts =
                wanted.listedTexts().stream().map(Candidates::quoted).toList();
        String word = Candidates.quoted(word(wanted));
        Stream<String> withKeys = Stream.concat(Stream.of(word, "1", "true", "[]", "{}"), texts.stream())
                .map(value -> texts.stream().map(key -> key + ":" + value).collect(joining(",", "{", "}")));
        return Stream.of(
                        Stream.of("{}").filter(any -> !wanted.isUnique()),
                        Stream.of("{\"key\":" + word + "}", "[]", "[" + word + "]", word, "1"),
                        withKeys,
                        wanted.texts().stream().filter(text -> text.matches("\\{\\s*\".*:.*|\\[.*]")))
                .flatMap(some -> some);
    }

    /** PostGIS declares the kind of shape, and its reference system, as {@code geometry(Point,4326)}. */
    private static String shape(String declared) {
        String kind = declared.contains("(")
                ? declared.replaceAll(".*\\((\\w+).*", "$1").toUpperCase(Locale.ROOT)
                : "POINT";
        String ring = "(0 0,0 1,1 1,0 0)";
        return switch (kind) {
            case "LINESTRING" -> kind + ring;
            case "POLYGON", "MULTILINESTRING" -> kind + "(" + ring + ")";
            case "MULTIPOLYGON" -> kind + "((" + ring + "))";
            case "MULTIPOINT" -> kind + "(0 0)";
            default -> "POINT(0 0)";
        };
    }

    private static UUID version4(Random random) {
        return new UUID((random.nextLong() & ~0xf000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    private static String point(Random random) {
        return "(" + random.nextInt(9_000) / 100.0 + "," + random.nextInt(9_000) / 100.0 + ")";
    }

    private static String word(Wanted wanted) {
        return wanted.characters("abcdefghijklmnopqrstuvwxyz", 8);
    }

    private static String hex(Wanted wanted, int digits) {
        return wanted.characters("0123456789abcdef", digits);
    }
}
