package dev.greenroom.seed.internal.values;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.springframework.util.StringUtils;

/** Candidates for a text column. */
final class Texts {

    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";
    private static final String CAPITALS = LETTERS.toUpperCase(Locale.ROOT);
    private static final String DIGITS = "0123456789";
    private static final String DOMAIN = "@example.com";

    /** The least that {@code Fake.unique} accepts. */
    private static final int SHORTEST_UNIQUE = 8;

    private static final String PEOPLE =
            "user|customer|person|people|employee|member|author|contact|staff|account|owner|student|patient|client";

    private record Meaning(String words, Function<Faker, String> value) {}

    /** The first that a column's name has. */
    private static final List<Meaning> MEANINGS = List.of(
            new Meaning(
                    "password|hash|token|secret|salt|digest",
                    faker -> faker.random().hex(32).toLowerCase(Locale.ROOT)),
            new Meaning(
                    "first_?name|given_?name|forename|middle_?name",
                    faker -> faker.name().firstName()),
            new Meaning("last_?name|family_?name|surname", faker -> faker.name().lastName()),
            new Meaning(
                    "user_?name|login|handle|nickname|slug",
                    faker -> faker.lorem().word() + faker.numerify("###")),
            new Meaning("full_?name|display_?name", faker -> faker.name().fullName()),
            // Numbers and addresses that are set aside for examples.
            new Meaning("phone|telephone|mobile|fax", faker -> faker.numerify("20255501##")),
            new Meaning("ip", faker -> "192.0.2." + faker.random().nextInt(1, 254)),
            new Meaning(
                    "url|uri|website|homepage|link",
                    faker -> "https://example.com/" + faker.lorem().word()),
            new Meaning("host|hostname|domain", faker -> faker.lorem().word() + ".example.com"),
            new Meaning("zip|zipcode|postcode|postal", faker -> faker.address().zipCode()),
            new Meaning("country_?code", faker -> faker.country().countryCode2().toUpperCase(Locale.ROOT)),
            new Meaning("currency", faker -> faker.options().option("USD", "EUR", "GBP")),
            new Meaning("locale|lang|language_?code", faker -> "en"),
            new Meaning("time_?zone", faker -> "UTC"),
            new Meaning("city|town", faker -> faker.address().city()),
            new Meaning("country|countries", faker -> faker.address().country()),
            new Meaning(
                    "district|province|region|county", faker -> faker.address().state()),
            new Meaning("address|street", faker -> faker.address().streetAddress()),
            new Meaning(
                    "company|companies|organi[sz]ation|tenant|supplier|vendor",
                    faker -> faker.company().name()),
            new Meaning("product|item", faker -> faker.commerce().productName()),
            new Meaning("colou?r", faker -> faker.color().name()),
            new Meaning("mime|media_?type|content_?type", faker -> "text/plain"),
            new Meaning("file_?name|path", faker -> faker.lorem().word() + ".txt"),
            new Meaning(
                    "uuid|guid",
                    faker -> new UUID(faker.random().nextLong(), faker.random().nextLong()).toString()),
            new Meaning("code|sku|reference|number", faker -> faker.bothify("???###", true)),
            new Meaning("title|subject|headline", faker -> faker.book().title()),
            new Meaning(
                    "description|comment|note|body|content|text|message|summary|bio",
                    faker -> faker.lorem().sentence()));

    private Texts() {}

    static String plausible(Wanted wanted, FakeValues fake) {
        int limit = limit(wanted);
        if (wanted.isNamed("e_?mail")) {
            return email(wanted, fake, limit);
        }
        String text = byName(wanted, fake.faker().get());
        if (!wanted.isUnique()) {
            return cut(text, limit).strip();
        }
        return limit < SHORTEST_UNIQUE
                ? wanted.characters(CAPITALS, limit)
                : fake.unique().apply(text, limit);
    }

    private static String byName(Wanted wanted, Faker faker) {
        if (wanted.isNamed("country") && limit(wanted) <= 3) {
            return (limit(wanted) == 3
                            ? faker.country().countryCode3()
                            : faker.country().countryCode2())
                    .toUpperCase(Locale.ROOT);
        }
        // A bare "name" is that of whatever the table holds.
        String subject = wanted.column().equalsIgnoreCase("name") ? wanted.table() : wanted.column();
        return MEANINGS.stream()
                .filter(meaning -> Wanted.hasWord(subject, meaning.words()))
                .findFirst()
                .map(meaning -> meaning.value().apply(faker))
                .orElseGet(() -> wanted.isNamed("name") && Wanted.hasWord(subject, PEOPLE)
                        ? faker.name().fullName()
                        : StringUtils.capitalize(String.join(" ", faker.lorem().words(2))));
    }

    private static String email(Wanted wanted, FakeValues fake, int limit) {
        String usual = fake.faker().get().internet().emailAddress();
        int room = limit - DOMAIN.length();
        if (room < SHORTEST_UNIQUE) {
            return cut(wanted.characters(LETTERS, Math.max(1, limit - "@a.test".length())) + "@a.test", limit);
        }
        return (wanted.isUnique() ? fake.unique().apply("user", room) : cut(usual.replace(DOMAIN, ""), room)) + DOMAIN;
    }

    /** What passes the usual checks: a listed value, a pattern, a length or a case. */
    static Stream<String> others(Wanted wanted, String plausible) {
        int limit = limit(wanted);
        List<String> matches = Patterns.matching(wanted);
        List<String> variants = List.of(
                plausible,
                plausible.toLowerCase(Locale.ROOT),
                plausible.toUpperCase(Locale.ROOT),
                plausible.replaceAll("[^\\p{Alnum}]", ""));
        Stream<String> sized = Stream.concat(wanted.lengths().stream(), Stream.of(Math.min(limit, 12)))
                .flatMap(length -> Stream.concat(
                        // Cutting a unique value would remove what makes it so.
                        Stream.of(cut(plausible + wanted.characters(LETTERS, length), length))
                                .filter(any -> !wanted.isUnique()),
                        Stream.of(LETTERS, CAPITALS, DIGITS, LETTERS + CAPITALS + DIGITS)
                                .map(alphabet -> wanted.characters(alphabet, length))));
        Stream<String> affixed = wanted.texts().stream().flatMap(text -> Stream.of(text + plausible, plausible + text));
        // A pattern's own text may happen to match it, so the constants come after what was made from them.
        return Stream.of(
                        variants.stream(),
                        matches.stream(),
                        wanted.isUnique() ? Stream.<String>empty() : wanted.listedTexts().stream(),
                        sized,
                        wanted.listedTexts().stream(),
                        affixed,
                        wanted.related().stream())
                .flatMap(some -> some)
                .filter(text -> text.codePointCount(0, text.length()) <= limit);
    }

    private static int limit(Wanted wanted) {
        return wanted.type().size().orElse(wanted.type().name().equals("name") ? 63 : Integer.MAX_VALUE);
    }

    private static String cut(String text, int limit) {
        return text.codePointCount(0, text.length()) <= limit
                ? text
                : text.substring(0, text.offsetByCodePoints(0, limit));
    }
}
