package dev.greenroom.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.DataFileSource;
import dev.greenroom.data.Fake;
import dev.greenroom.file.internal.RowBinder;
import dev.greenroom.support.Cases;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.ByteArrayResource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;

class DataFileTest {

    record Person(String firstName, String code, BigDecimal price, boolean active, LocalDate born) {}

    private static final List<Person> PEOPLE = List.of(
            new Person("Zoë, \"Z\"", "007", new BigDecimal("1234.5"), true, LocalDate.of(2026, 4, 3)),
            new Person("two\nlines", null, new BigDecimal("0.25"), false, LocalDate.of(1999, 12, 31)));

    private static final String CLEAN =
            "firstName,code,price,active,born\n\"Zoë, \"\"Z\"\"\",007,1234.5,true,2026-04-03\n\"two\nlines\",,0.25,false,1999-12-31\n";

    static DataFile file(String name, byte[] content) {
        return DataFile.of(new ByteArrayResource(content) {
            @Override
            public String getFilename() {
                return name;
            }
        });
    }

    static DataFile file(String name, String content) {
        return file(name, content.getBytes(UTF_8));
    }

    private static String separatedBy(String separator) {
        return CLEAN.replaceAll(",(?! )", separator);
    }

    private static String dated(String first, String second) {
        return CLEAN.replace("2026-04-03", first).replace("1999-12-31", second);
    }

    static Stream<Arguments> forms() {
        Map<String, DataFile> forms = new LinkedHashMap<>();
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                .forEach(charset -> forms.put(
                        charset + " with a mark",
                        file("a.csv", ("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)))));
        Stream.of("UTF-8", "UTF-16LE", "windows-1252")
                .forEach(charset -> forms.put(charset, file("a.csv", CLEAN.getBytes(Charset.forName(charset)))));
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("CRLF", CLEAN.replace("\n", "\r\n"));
        texts.put("CR", CLEAN.replace("\n", "\r").strip());
        texts.put("tabs", separatedBy("\t"));
        texts.put("spaces", separatedBy(" , ").replace("Zoë, ", "Zoë, "));
        texts.put("a sep line", "sep=:\n" + separatedBy(":"));
        texts.put(
                "decimal commas", separatedBy(";").replace("1234.5", "1.234,5").replace("0.25", "0,25"));
        texts.put("thousands", CLEAN.replace("1234.5", "\"£1,234.5\""));
        texts.put("other headers", CLEAN.replace("firstName,code", "First Name,CODE"));
        texts.put("a title", "People, as of; today\n,,,,\n\n" + CLEAN.replace("firstName", "first_name"));
        texts.put("empty rows and columns", CLEAN.replaceAll("(born|03|31)\n", "$1,,\n\n,,,,,,\n"));
        texts.put("units in headers", CLEAN.replace("price", "Price (£)").replace("born", "Born [date]"));
        texts.put("units in cells", CLEAN.replace("price", "price (kg)").replace("0.25", "0.25 kg"));
        texts.put("currency codes", CLEAN.replace("1234.5", "CHF 1'234.5").replace("0.25", "0.25 EUR"));
        texts.put("full-width digits", CLEAN.replace("1234.5", "１２３４．５"));
        texts.put("a totals row", CLEAN + "Total,,1234.75,,\n");
        texts.put("every cell quoted", """
                'firstName','code','price','active','born'
                'Zoë, ''Z''','007','1234.5','true','2026-04-03'
                'two
                lines','','0.25','false','1999-12-31'
                """.replace('\'', '"'));
        texts.put("COPY's text format", """
                first_name\tcode\tprice\tactive\tborn
                Zoë, "Z"\t007\t1234.5\tt\t2026-04-03
                two\\nlines\t\\N\t0.25\tf\t1999-12-31
                \\.
                """);
        texts.put("yes and no", CLEAN.replace("true", "Yes").replace("false", "NO"));
        texts.put("day first", dated("03/04/2026", "31/12/1999"));
        texts.put("month first", dated("4/3/26", "12/31/99"));
        texts.put("dots", dated("03.04.2026", "1999/12/31 00:00"));
        texts.put("months in words", dated("3-Apr-26", "\"December 31st, 1999\""));
        texts.forEach((name, text) -> forms.put(name, file("a.csv", text)));
        forms.put("JSON", file("a.json", """
        [{"First Name": "Zoë, \\"Z\\"", "code": "007", "price": 1234.5, "active": true, "born": "2026-04-03"},
         {"firstName": "two\\nlines", "price": "0.25", "active": "no", "born": "31 Dec 1999"},]"""));
        forms.put("YAML", file("a.yml", """
        - &first {first_name: 'Zoë, "Z"', code: 007, price: 1234.5, active: yes, born: 2026-04-03}
        - {<<: *first, first_name: "two\\nlines", code: ~, price: 0.25, active: false, born: 1999-12-31}"""));
        forms.put("xlsx", workbook(book -> {
            Worksheet sheet = book.newWorksheet("People");
            sheet.value(0, 0, "Our people");
            List<String> headers = List.of("First Name", "Code", "Price", "Active", "Born");
            IntStream.range(0, 5).forEach(i -> sheet.value(2, i + 1, headers.get(i)));
            for (int i = 0; i < 2; i++) {
                Person person = PEOPLE.get(i);
                sheet.value(3 + i * 2, 1, person.firstName());
                sheet.value(3 + i * 2, 3, person.price().add(new BigDecimal("2e-17")));
                sheet.value(3 + i * 2, 4, person.active());
                sheet.value(3 + i * 2, 5, person.born());
                sheet.style(3 + i * 2, 5).format("dd/mm/yyyy").set();
            }
            sheet.value(3, 2, 7);
            sheet.style(3, 2).format("000").set();
            book.newWorksheet("Sheet2");
        }));
        return forms.entrySet().stream().map(form -> Arguments.argumentSet(form.getKey(), form.getValue()));
    }

    static DataFile workbook(Consumer<Workbook> fill) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            fill.accept(book);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file("a.xlsx", bytes.toByteArray());
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aFileAsPeopleSaveItReadsAsACleanOne(DataFile file) {
        assertThat(read(file, Person.class)).isEqualTo(PEOPLE);
    }

    record Loose(String note, Integer count, BigDecimal price, LocalDate born, Boolean active) {}

    @Test
    void whatIsAmbiguousNamesItsPlaceAndItsOption() {
        DataFile dates = file("people.csv", "Born\n\n2026-01-01\n03/04/2026\n");
        DataFile numbers = file("prices.csv", "note;price\na;1,234\nb;5\n");

        assertThatThrownBy(() -> read(dates, Loose.class)).hasMessage("""
        "03/04/2026" is ambiguous
          File:   people.csv
          Where:  row 4, column "Born"
          Action: set the option dateOrder to DAY_FIRST for 2026-04-03, or dateOrder to MONTH_FIRST for 2026-03-04""");
        assertThat(read(dates.dateOrder(DateOrder.MONTH_FIRST), Loose.class)
                        .get(1)
                        .born())
                .isEqualTo("2026-03-04");
        assertThatThrownBy(() -> read(numbers, Loose.class))
                .hasMessageEndingWith("decimalMark to POINT for 1234, or decimalMark to COMMA for 1.234");
        assertThat(read(numbers.decimalMark(DecimalMark.COMMA), Loose.class)
                        .get(0)
                        .price())
                .isEqualTo("1.234");
        assertThat(read(file("a.csv", "price\n1,234\n2,5"), Loose.class).get(0).price())
                .as("settled by its column")
                .isEqualTo("1.234");
        assertThat(read(file("a.csv", "note,price\na,1.234"), Loose.class)
                        .get(0)
                        .price())
                .as("in a clean file")
                .isEqualTo("1.234");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      a.csv  | note;price~a;1.234           | "1.234" is ambiguous
      a.csv  | price~1.234~2.500            | "1.234" is ambiguous
            a.csv  | born~13/01/2026~01/13/2026   | "01/13/2026" has a different format from the values above it
      a.csv  | born~31/02/2026              | "31/02/2026" is not a date
      a.csv  | born~2026-01-01 10:30        | "2026-01-01 10:30" is not a date
      a.csv  | count~1.5                    | "1.5" has decimals, and the column keeps none
      a.csv  | count~3000000000             | "3000000000" is not a valid Integer
      a.csv  | price~12%                    | "12%" is ambiguous
      a.csv  | price~12 apples              | "12 apples" is not a number
      a.csv  | price~1€50                   | "1€50" is not a number
      a.csv  | price~(-1)                   | "(-1)" is not a number
      a.csv  | count~1.000                  | "1.000" is ambiguous
      a.csv  | count~1.200~1,200            | "1.200" is ambiguous
      a.csv  | note,count~a,1.200           | "1.200" has decimals
      a.csv  | note,count~NULL,1            | "NULL" is ambiguous
      a.csv  | note~a~b~(3 rows)            | it ends in (3 rows), but has 2
      a.json | {"a": [{"note": 1}], "b": [{"note": 2}]} | several lists of rows: [a, b]
      a.csv  | active~maybe                 | "maybe" is not a boolean
      a.csv  | note,prize~a,1               | Nearest: price
      a.csv  | note,Note~a,b                | Two columns match note
      a.csv  | note,price~a,1,5             | row 2 has a value in column 3, which has no header
      a.csv  | note,price~a                 | row 2 has fewer cells than the header
      a.csv  | note,price~"a,1              | close the quote
      a.csv  | note,price~,~                | it has no rows
      a.csv  | ~                            | it has no rows
      a.json | []                           | it has no rows
      a.json | [{"note": 1, "note": 2}]     | line 1: "note" is a duplicate key
      a.json | [~{"note": hunter22}]        | line 2: Unrecognized token:
      a.json | [1]                          | row 1 is not an object
      a.yml  | - note: *a                   | *a does not refer to an earlier anchor
      a.yml  | - note: [                    | correct that line
      """)
    void neverMisreadsSilently(String name, String content, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(file(name, content.replace('~', '\n')), Loose.class))
                .withMessageContainingAll(name, message);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Лампа", "GBK, 台灯", "Shift_JIS, 電気スタンド", "ISO-8859-1, Zoë and ZoÃ«"})
    void anotherCodePageIsNotTakenForWindows1252(String charset, String text) {
        assertThatThrownBy(() -> read(file("a.csv", ("note\n" + text).getBytes(Charset.forName(charset))), Loose.class))
                .hasMessageEndingWith("Action: save it as UTF-8");
    }

    @Test
    void aWorkbooksCodesReadAsTheyAreShown() {
        DataFile file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Codes");
            sheet.value(0, 0, "note");
            sheet.value(1, 0, "SPRING ");
            sheet.value(2, 0, 21341234);
            sheet.style(2, 0).format("00000\\-0000;@").set();
        });

        assertThat(read(file, Loose.class)).map(Loose::note).containsExactly("SPRING", "02134-1234");
    }

    @Test
    void aWorkbookWithSeveralSheetsNeedsOneNamed() {
        DataFile file =
                workbook(book -> Stream.of("One", "Two").map(book::newWorksheet).forEach(sheet -> {
                    sheet.value(0, 0, "note");
                    sheet.value(1, 0, sheet.getName());
                }));

        assertThatThrownBy(() -> read(file, Loose.class))
                .hasMessageContainingAll("several sheets: [One, Two]", "the sheet option");
        assertThat(read(file.sheet("two"), Loose.class)).map(Loose::note).containsExactly("Two");
    }

    @Test
    void aSheetOfNotesIsPassedOver() {
        DataFile file = workbook(book -> {
            book.newWorksheet("Read me").value(0, 0, "Exported on Monday");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "note");
            sheet.value(1, 0, "a");
        });

        assertThat(read(file, Loose.class)).map(Loose::note).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.json | {"status": "ok", "note": "page 1", "data": [{"note": "a", "count": 1}, {"note": "b"}]} | a b
            a.json | {"_embedded": {"items": [{"note": "a"}]}, "links": [{"rel": "self"}]}                 | a
            a.yml  | rows: [{note: a}, {note: b}]                                                          | a b
            a.csv  | note,count~a,1~b,2~Total,3                                                            | a b Total
            a.csv  | note,count,price~a,1,1~b,2,1~Total,4,                                                 | a b Total
            a.csv  | note,count,price~a,1,1~b,2,1~Total,3,                                                 | a b
            a.csv  | note,count,price,born,active,Note (old)~a,,,,,b                                       | a
            a.csv  | note,count~ "x,"",y" , 1~"NULL",2~Null,3                                              | x,",y NULL Null
            a.csv  | note,count~NULL,NULL~"NULL",1                                                         | null NULL
            a.tsv  | note\tcount~C:\\new\t1                                                                 | C:\\new
            """)
    void findsTheRowsAndTheirText(String name, String content, String notes) {
        assertThat(read(file(name, content.replace('~', '\n')), Loose.class).stream()
                        .map(Loose::note)
                        .collect(joining(" ")))
                .isEqualTo(notes);
    }

    @Test
    void readsATableThatPsqlPrinted() {
        DataFile file = file("a.txt", """
                 note | count
                ------+-------
                 a, b |     1
                      |     2
                (2 rows)

                """);

        assertThat(read(file, Loose.class))
                .containsExactly(new Loose("a, b", 1, null, null, null), new Loose(null, 2, null, null, null));
    }

    record Trip(List<LocalDate> days, Set<Role> roles, int[][] seats, Duration took, LocalDateTime left) {}

    @Test
    void readsListsDurationsAndOffsets() {
        DataFile file = file("a.csv", """
                days;roles;seats;took;left
                {13/04/2026,NULL, 03/04/2026};["shop admin"];{{1,2},{3,4}};36:00:01.5;2026-04-03 14:30+05:45
                """);

        assertThat(read(file, Trip.class))
                .singleElement()
                .usingRecursiveComparison()
                .isEqualTo(new Trip(
                        Arrays.asList(LocalDate.of(2026, 4, 13), null, LocalDate.of(2026, 4, 3)),
                        Set.of(Role.SHOP_ADMIN),
                        new int[][] {{1, 2}, {3, 4}},
                        Duration.parse("PT36H1.5S"),
                        LocalDateTime.ofInstant(Instant.parse("2026-04-03T08:45:00Z"), ZoneId.systemDefault())));
    }

    record Any(String text, BigDecimal number, LocalDate day, boolean flag) {}

    @ParameterizedTest
    @MethodSource("seeds")
    void whatIsWrittenInAnyFormIsReadBack(int seed) throws IOException {
        Random random = new Random(seed);
        Supplier<String> text = () -> "0"
                + random.ints(random.nextInt(12), 0, 20)
                        .mapToObj(i -> ",;\t|\n\"' #:*&-{é€\\1.a".substring(i, i + 1))
                        .collect(joining())
                + "7";
        List<Any> rows = Stream.generate(() -> new Any(
                        text.get(),
                        BigDecimal.valueOf(random.nextLong(-999_999, 999_999) * 10 + 1, random.nextInt(3)),
                        LocalDate.ofEpochDay(random.nextInt(30_000)),
                        random.nextBoolean()))
                .limit(1 + random.nextInt(8))
                .toList();
        List<Map<String, Object>> maps = rows.stream()
                .map(row -> Map.<String, Object>of(
                        "text",
                        row.text(),
                        "number",
                        row.number(),
                        "day",
                        row.day().toString(),
                        "flag",
                        row.flag()))
                .toList();
        boolean commas = random.nextBoolean();
        StringBuilder separated = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(
                separated,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(",;\t".charAt(seed % 3))
                        .setHeader("Text", "NUMBER", "day", "Flag")
                        .setQuoteMode(random.nextBoolean() ? QuoteMode.ALL : QuoteMode.MINIMAL)
                        .get())) {
            for (Any row : rows) {
                printer.printRecord(
                        row.text(),
                        row.number().toString().replace('.', commas ? ',' : '.'),
                        row.day(),
                        row.flag() ? "yes" : "no");
            }
        }
        DataFile xlsx = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Rows");
            List<String> headers = List.of("text", "number", "day", "flag");
            IntStream.range(0, 4).forEach(column -> sheet.value(0, column, headers.get(column)));
            IntStream.range(0, rows.size() * 4)
                    .forEach(i -> sheet.value(
                            1 + i / 4, i % 4, String.valueOf(maps.get(i / 4).get(headers.get(i % 4)))));
        });
        Charset charset =
                Charset.forName(List.of("UTF-8", "UTF-16", "windows-1252").get(random.nextInt(3)));

        assertThat(List.of(
                        file("a.txt", separated.toString().getBytes(charset)),
                        file(
                                "a.json",
                                JsonMapper.shared().writeValueAsString(maps).getBytes(charset)),
                        file("a.yaml", new Yaml().dump(maps).getBytes(charset)),
                        xlsx))
                .allSatisfy(file ->
                        assertThat(read(file, Any.class)).as("%s", separated).isEqualTo(rows));
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("files", 60));
    }

    enum Role {
        CUSTOMER,
        SHOP_ADMIN
    }

    record Login(String email, String password, Role role, Instant since, List<Integer> scores) {}

    static final class Tag {
        private final String label;
        private int weight = 5;
        private String colour = "grey";

        Tag(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label + " " + weight + " " + colour;
        }
    }

    @Test
    void aClassKeepsItsInitialValuesForEmptyCells() {
        assertThat(read(file("a.csv", "colour,label,weight\n,new,\n\\N,old,1"), Tag.class))
                .map(Tag::toString)
                .containsExactly("new 5 grey", "old 1 null");
    }

    @GreenroomTest
    static class RowsTestCase {
        @ParameterizedTest
        @DataFileSource("dev/greenroom/file/logins.csv")
        void getsEachRow(Login login, TestInfo test, Fake fake) {
            assertThat(login)
                    .isEqualTo(new Login(
                            "ada@example.com",
                            "s3cret",
                            Role.SHOP_ADMIN,
                            Instant.parse("2026-04-03T12:30:00Z"),
                            List.of(1, 2)));
            assertThat(test.getDisplayName()).isEqualTo("[1] row 2: ada@example.com, SHOP_ADMIN, 2026-04-03T12:30:00Z");
        }
    }

    @Test
    void eachRowIsANamedCase() {
        Cases.run(RowsTestCase.class).assertPassed(1);
    }

    static <R> List<R> read(DataFile file, Class<R> type) {
        return RowBinder.of(type).orElseThrow().bind(file).stream()
                .map(row -> type.cast(row.value()))
                .toList();
    }
}
