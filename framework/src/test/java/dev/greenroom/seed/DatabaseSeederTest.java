package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.greenroom.support.Cases;
import dev.greenroom.support.DatabaseTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.env.Environment;
import org.springframework.core.io.FileSystemResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.Transactional;

class DatabaseSeederTest extends DatabaseTest {

    enum Mood {
        VERY_HAPPY
    }

    record Person(Long id, String firstName, Mood mood, Instant seenAt, Map<String, Object> settings) {}

    private void createPerson() {
        sql.execute("""
                CREATE TYPE mood AS ENUM ('sad', 'very_happy');
                CREATE DOMAIN short AS varchar(5) CHECK (VALUE <> 'no');
                CREATE TABLE person (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, first_name text UNIQUE, mood mood,
                  seen_at timestamptz DEFAULT now(), settings jsonb, nick short, code char(3), uid uuid, tags text[], grid int[][],
                  moods mood[], price numeric(8,2), born date, alarm time, met timestamp, break interval, photo bytea, active boolean,
                  password text CHECK (length(password) > 20), pin_token int, fee money)""");
    }

    static Stream<Arguments> values() {
        UUID uid = UUID.randomUUID();
        List<String> tags = Arrays.asList("a,b", "q\"\\{}", "NULL", null, "");
        return Stream.of(
                arguments("first_name", "O'Hara\"); DROP TABLE person; -- ?", "O'Hara\"); DROP TABLE person; -- ?"),
                arguments("mood", Mood.VERY_HAPPY, "very_happy"),
                arguments("mood", "sad", "sad"),
                arguments("nick", "Al", "Al"),
                arguments("code", "GBP", "GBP"),
                arguments("uid", uid, uid),
                arguments("uid", uid.toString(), uid),
                arguments("settings", Map.of("a", List.of(1)), "{\"a\": [1]}"),
                arguments("settings", "{\"b\":2}", "{\"b\": 2}"),
                arguments("tags", tags, tags),
                arguments("tags", "{x,y}", List.of("x", "y")),
                arguments("grid", new int[][] {{1, 2}, {3, 4}}, List.of(List.of(1, 2), List.of(3, 4))),
                arguments("moods", List.of(Mood.VERY_HAPPY), List.of("very_happy")),
                arguments("price", new BigDecimal("1E+3"), new BigDecimal("1000.00")),
                arguments("price", "19.9", new BigDecimal("19.90")),
                arguments("born", LocalDate.of(1990, 2, 28), LocalDate.of(1990, 2, 28)),
                arguments("alarm", LocalTime.of(6, 30), LocalTime.of(6, 30)),
                arguments("met", "2026-01-02 03:04", LocalDateTime.of(2026, 1, 2, 3, 4)),
                arguments(
                        "seenAt",
                        ZonedDateTime.parse("2026-06-01T12:00+02:00[Europe/Berlin]"),
                        OffsetDateTime.parse("2026-06-01T10:00Z")),
                arguments("Seen At", Instant.EPOCH, OffsetDateTime.parse("1970-01-01T00:00Z")),
                arguments("break", Duration.ofMinutes(90), "1 hours 30 mins"),
                arguments("photo", new byte[] {0, -1}, new byte[] {0, -1}),
                arguments("fee", "2007.58", 2007.58),
                arguments("active", "yes", true));
    }

    @ParameterizedTest
    @MethodSource("values")
    void storesJavaValuesAndText(String column, Object given, Object stored) {
        createPerson();

        assertThat(seeder.insert("person", Map.of(column, given)).get(column)).isEqualTo(stored);
    }

    @Test
    void takesAndGivesRecordsWithGeneratedValues() {
        createPerson();

        Row row = seeder.insert("person", new Person(null, "Ada", Mood.VERY_HAPPY, null, Map.of("theme", "dark")));

        Instant generated = sql.queryForObject("SELECT seen_at FROM person", OffsetDateTime.class)
                .toInstant();
        assertThat(row.as(Person.class))
                .isEqualTo(new Person(1L, "Ada", Mood.VERY_HAPPY, generated, Map.of("theme", "dark")));
        assertThat(row.get("id", int.class)).isEqualTo(1);
    }

    @Test
    void insertsRowsOfDifferentShapesInOrderOrNotAtAll() {
        createPerson();

        assertThatThrownBy(() -> seeder.insertAll(
                        "person", List.of(Map.of(), Map.of("first_name", "A"), Map.of("first_name", "A"))))
                .hasMessage("""
                Cannot seed person, so nothing was inserted
                  Cause: duplicate key value violates unique constraint "person_first_name_key": Key (first_name)=(A) already exists.""");
        assertThat(rows("person")).isEmpty();

        assertThat(seeder.insertAll("person", List.of(Map.of("nick", "b"), Map.of(), Map.of("nick", "a"))))
                .map(row -> row.get("nick"))
                .containsExactly("b", null, "a");
    }

    @Test
    void neverCutsTextShortNorQuotesASecret() {
        createPerson();

        assertThatThrownBy(() -> seeder.insert("person", Map.of("nick", "Alexander")))
                .hasMessageContaining("too long");
        assertThatThrownBy(() -> seeder.insert("person", Map.of("code", "EURO")))
                .hasMessageContaining("too long");
        assertThatThrownBy(() -> seeder.insert("person", Map.of("password", "s3cr3t")))
                .hasMessageContaining("person_password_check")
                .hasMessageNotContaining("s3cr3t")
                .hasNoCause();
        assertThatThrownBy(() -> seeder.insert("person", Map.of("pin_token", "12x4")))
                .hasMessageContaining("\"****\"");
        assertThatThrownBy(() -> seeder.insert("person", Map.of("nick", new Object())))
                .hasMessageStartingWith("Column nick (character varying) cannot take a java.lang.Object");
    }

    @Test
    void aTypoNamesTheNearest() {
        createPerson();
        sql.execute(
                "DROP SCHEMA IF EXISTS billing CASCADE; CREATE SCHEMA billing; CREATE TABLE billing.invoice (id int PRIMARY KEY)");

        assertThatThrownBy(() -> seeder.insert("persons", Map.of())).hasMessage("""
                The database has no table "persons"
                  Nearest: person
                  Action:  correct the name, or write schema.name if the table is not on the search path""");
        assertThatThrownBy(() -> seeder.insert("\"person\"", Map.of()))
                .hasMessageEndingWith("write name or schema.name, without quotes");
        assertThatThrownBy(() -> seeder.insert("invoice", Map.of())).hasMessageContaining("Nearest: billing.invoice");
        assertThatThrownBy(() -> seeder.insert("person", Map.of("frist_name", "A")))
                .hasMessage("Table person has no column \"frist_name\"\n  Nearest: first_name");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Odd Schema.Order | "Odd Schema"."Order" | ("select" int PRIMARY KEY, "a""b?" text)
            user             | "user"               | ("select" int, "a""b?" text, PRIMARY KEY ("a""b?", "select"))
            a.b              | "a.b"                | ("select" int NOT NULL UNIQUE, "a""b?" text)
            parts            | parts                | ("select" int PRIMARY KEY, "a""b?" text) PARTITION BY HASH ("select"); CREATE TABLE p0 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0); CREATE TABLE p1 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1)
            """)
    void seedsAndRemovesInAnyKindOfTable(String name, String quoted, String definition) {
        sql.execute("DROP SCHEMA IF EXISTS \"Odd Schema\" CASCADE; CREATE SCHEMA \"Odd Schema\"; CREATE TABLE " + quoted
                + definition + "; INSERT INTO " + quoted + " VALUES (0, 'old')");

        asATest(() -> {
            seeder.insertAll(
                    name,
                    IntStream.rangeClosed(1, 9)
                            .mapToObj(n -> Map.of("select", n, "a\"b?", "x"))
                            .toList());
            assertThat(rows(quoted)).hasSize(10);
        });

        assertThat(rows(quoted)).containsExactly("(0,old)");
    }

    @Test
    void seedsATableWithoutAKeyAndRemovesOnlyItsOwnRowsThoughTheyChange() {
        sql.execute("CREATE TABLE note (text text); INSERT INTO note VALUES ('x'), ('y'), (NULL)");

        asATest(() -> {
            seeder.insertAll("note", List.of(Map.of("text", "x"), Map.of("text", "y"), Map.of()));
            sql.execute("UPDATE note SET text = 'z' WHERE text = 'y'");
            assertThat(rows("note")).hasSize(6);
        });

        assertThat(rows("note")).containsExactly("()", "(x)", "(z)");
    }

    @Test
    void seedsAnExplicitIdIntoAnIdentityColumn() {
        createPerson();

        asATest(() -> assertThat(seeder.insert("person", Map.of("id", 9001)).get("id"))
                .isEqualTo(9001L));

        assertThat(rows("person")).isEmpty();
    }

    @Test
    void seedsAndRemovesAfterTheServerDroppedEveryConnection() {
        sql.execute(
                "CREATE TABLE team (id serial PRIMARY KEY); CREATE TABLE member (id serial PRIMARY KEY, team_id int REFERENCES team)");

        asATest(() -> {
            seeder.insert("team", Map.of());
            sql.execute(
                    "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'Greenroom'");
            seeder.insert("team", Map.of());
            assertThat(sql.update("INSERT INTO member (team_id) SELECT id FROM team"))
                    .isEqualTo(2);
        });

        assertThat(rows("team")).isEmpty();
    }

    @Test
    void seedsWhileATableBelowIsLocked() {
        sql.execute(
                "CREATE TABLE team (id serial PRIMARY KEY); CREATE TABLE member (id serial PRIMARY KEY, team_id int REFERENCES team) PARTITION BY HASH (id)");

        asATest(() -> {
            sql.execute("BEGIN; LOCK member");
            try {
                assertThat(seeder.insert("team", Map.of()).get("id")).isEqualTo(1);
            } finally {
                sql.execute("COMMIT");
            }
        });

        assertThat(rows("team")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            people.csv  | First Name,price~"Ada, Lady",1.10~007,
            people.txt  | first_name;price~Ada, Lady;1.10~007;
            people.json | [{"firstName": "Ada, Lady", "price": 1.10}, {"firstName": "007"}]
            people.yml  | - {first_name: "Ada, Lady", price: 1.10}~- first_name: "007"
            """)
    void loadsAFile(String name, String content, @TempDir Path folder) throws IOException {
        createPerson();
        Path file = Files.writeString(folder.resolve(name), "\uFEFF" + content.replace("~", "\r\n"));

        assertThat(seeder.load("person", new FileSystemResource(file)))
                .map(row -> row.get("first_name") + " " + row.get("price"))
                .containsExactly("Ada, Lady 1.10", "007 null");
    }

    @SpringBootTest(
            classes = TransactionalTestCase.Application.class,
            properties = {
                "greenroom.database.embedded=true",
                "spring.datasource.hikari.maximum-pool-size=1",
                "spring.datasource.hikari.connection-timeout=1000"
            })
    @Transactional
    static class TransactionalTestCase {
        @EnableAutoConfiguration
        static class Application {}

        @Test
        void holdsThePoolsOnlyConnection(
                @Autowired DatabaseSeeder seeder,
                @Autowired JdbcTemplate inTransaction,
                @Autowired Environment environment) {
            seeder.insert("person", Map.of("first_name", "Ada"));

            JdbcTemplate outside =
                    new JdbcTemplate(new DriverManagerDataSource(environment.getProperty("spring.datasource.url")));
            assertThat(rows(outside, "person")).hasSize(1);
            assertThat(inTransaction.update("UPDATE person SET nick = 'lock'")).isEqualTo(1);
        }
    }

    @Test
    void commitsFromATransactionalTestWithoutTheApplicationsPool() {
        createPerson();

        Cases.run(TransactionalTestCase.class).assertPassed(1);

        assertThat(rows("person")).isEmpty();
    }
}
