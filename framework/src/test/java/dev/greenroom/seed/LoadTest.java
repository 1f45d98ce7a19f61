package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.support.DatabaseTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

/** What PostgreSQL stores for a file's cells. */
class LoadTest extends DatabaseTest {

    @TempDir
    Path folder;

    private void load(String name, String content) throws IOException {
        seeder.load("item", new FileSystemResource(Files.writeString(folder.resolve(name), content)));
    }

    private List<String> stored(String expression) {
        return sql.queryForList("SELECT (" + expression + ")::text FROM item ORDER BY id", String.class);
    }

    private void loadColumn(String type, String header, String cells) throws IOException {
        sql.execute("CREATE TYPE mood AS ENUM ('very_glad'); CREATE DOMAIN cents AS numeric(8, 2);"
                + "CREATE TABLE item (id serial PRIMARY KEY, name text, x " + type + ")");
        load("items.csv", "name;" + header + "\na;" + cells.replace("~", "\na;"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int           | x     | 12.000~7             | 12000~7
            bigint        | x     | 1,250~(3)~4-~−5      | 1250~-3~-4~-5
            int           | x     | 12,34,567~12.0       | 1234567~12
            int           | x     | 20 %~NULL~null~\\N    | 20~null~null~null
            numeric(5,2)  | x (%) | 12,5%                | 12.50
            numeric(4,3)  | x     | 12,5%                | 0.125
            numeric(8,2)  | X €   | 1.250                | 1250.00
            numeric(8,2)  | x     | 0.30000000000000004  | 0.30
            numeric(8,2)  | x     | 19.9000              | 19.90
            money         | x     | $1,234,567.80~-$2.00 | $1,234,567.80~-$2.00
            money         | x     | 1.234,50 €           | $1,234.50
            money[]       | x     | {"$1,234.50",2}      | {"$1,234.50",$2.00}
            real          | x     | 3.14159265358979     | 3.1415927
            date[]        | x     | {03.04.2026,NULL}    | {2026-04-03,NULL}
            int[]         | x     | [[1, 2], [3, 4]]~{}  | {{1,2},{3,4}}~{}
            int[]         | x     | [0:1]={5,6}          | [0:1]={5,6}
            text[]        | x     | {"a,\\"b",NULL,"NULL",""} | {"a,\\"b",NULL,"NULL",""}
            mood[]        | x     | ["Very glad"]        | {very_glad}
            uuid          | x     | NULL~""              | null~null
            jsonb         | x     | null~NULL~""         | null~null~null
            interval      | x     | 36:00~1 day 02:00:00 | 36:00:00~1 day 02:00:00
            """)
    void readsACellByItsColumnsType(String type, String header, String cells, String expected) throws IOException {
        loadColumn(type, header, cells);

        assertThat(stored("x")).map(String::valueOf).containsExactly(expected.split("~"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            numeric(8,2)   | 19.9999                       | has more decimals than the 2 that the column keeps
            cents          | 19.9999                       | has more decimals than the 2
            numeric(8,2)[] | {19.9999}                     | has more decimals than the 2
            money          | 0.0001                        | has more decimals than the 2
            numeric(8,2)   | 1,234                         | is ambiguous
            numeric        | 15%                           | add (%) to the header for 15, or write 0.15
            real           | 16777217                      | write a number with fewer digits
            timestamp(0)   | 2026-04-03 14:30:00.5         | has decimals, and the column keeps none
            timestamptz    | 2026-04-03T14:30:00.1234567Z  | has more decimals than the 6
            time           | 14:30+02:00                   | is not a time
            date[]         | {03/04/2026}                  | is ambiguous
            text[]         | red, large                    | is not a list
            text[]         | {a,,b}                        | is not a list
            text[]         | {a}{b}                        | is not a list
            """)
    void refusesWhatItWouldHaveToRoundOrGuess(String type, String cell, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> loadColumn(type, "x", cell))
                .withMessageContainingAll(message, "items.csv", "row 2, column \"x\"");
        assertThat(rows("item")).isEmpty();
    }

    @Test
    void nullEmptyAndAbsentAreThreeThings() throws IOException {
        sql.execute(
                "CREATE TABLE item (id serial PRIMARY KEY, state text DEFAULT 'new', kind text NOT NULL DEFAULT 'plain')");

        load("a.json", """
                [{"id": null, "state": null, "kind": null}, {"state": ""}, {}]""");
        load("b.csv", "state,kind\n\\N,x\n\"\",x\n,x\n");

        assertThat(stored("state")).containsExactly(null, "", "new", null, "", "new");
        assertThat(stored("kind")).startsWith("plain");
    }

    @Test
    void anOffsetIsAppliedWhereTheColumnHasNone() throws IOException {
        loadColumn("timestamp", "x", "2026-04-03T14:30:00+05:45");

        assertThat(sql.queryForObject("SELECT x FROM item", LocalDateTime.class))
                .isEqualTo(LocalDateTime.ofInstant(Instant.parse("2026-04-03T08:45:00Z"), ZoneId.systemDefault()));
    }

    @Test
    void aWorkbooksNumberIsRoundedOnlyAsTheSheetShowsIt() throws IOException {
        sql.execute("CREATE TABLE item (id serial PRIMARY KEY, price numeric(8, 2))");

        seeder.load("item", workbookWith(23.681, "#,##0.00"));

        assertThat(stored("price")).containsExactly("23.68");
        assertThatThrownBy(() -> seeder.load("item", workbookWith(23.681, "General")))
                .hasMessageContaining("has more decimals");
    }

    private static Resource workbookWith(double price, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Items");
            sheet.value(0, 0, "price");
            sheet.value(1, 0, price);
            sheet.style(1, 0).format(format).set();
        }
        return new ByteArrayResource(bytes.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"FORMAT csv", "FORMAT csv, FORCE_QUOTE *", "FORMAT csv, DELIMITER ';'", "FORMAT text"})
    void anExportLoadsAsTheRowsThatItCameFrom(String options) throws IOException, SQLException {
        sql.execute("""
                CREATE TABLE item (id int PRIMARY KEY, note text, price money, weight numeric, ok boolean, seen timestamptz,
                  took interval, tags text[], days date[], extra jsonb, image bytea);
                INSERT INTO item VALUES
                  (1, E'"Say",\\tC:\\\\new\\nlines', 1234.5, 1.25, true, '2026-04-03 14:30:00.123456+02', '1 mon 36:00',
                   ARRAY['a,b', '', NULL, 'q"\\'], '{2026-04-03}', '{"a": [1, ""]}', '\\x00ff'),
                  (2, '', -0.01, 'NaN', false, 'infinity', '0', '{}', '{}', 'null', '');
                INSERT INTO item VALUES (3)""");
        List<String> before = rows("item");
        StringWriter export = new StringWriter();
        try (Connection connection = DriverManager.getConnection(url)) {
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("COPY item TO STDOUT (HEADER, " + options + ")", export);
        }
        sql.execute("DELETE FROM item");

        load("export.txt", export.toString());

        assertThat(rows("item")).isEqualTo(before);
    }
}
