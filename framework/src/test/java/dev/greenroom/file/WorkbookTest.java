package dev.greenroom.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks are written as XML, because no one library writes all that spreadsheet programs do. */
class WorkbookTest {

    record Item(String name, String group) {}

    record Amounts(
            Integer count, BigDecimal rate, BigDecimal percent, Duration took, LocalDateTime made, LocalTime opens) {}

    private static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String row(String... cells) {
        return String.join("", cells);
    }

    /** The format is that of cells with {@code s='1'}. Without one, the workbook has no styles. */
    private static DataFile workbook(String format, String links, String afterRows, String... rows) throws IOException {
        String styles =
                "<Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/>";
        Map<String, String> parts = new HashMap<>(Map.of(
                "[Content_Types].xml",
                "<Types>" + (format == null ? "" : styles) + "</Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + links + "'><sheets><sheet name='Data' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/data.xml'/></Relationships>",
                "xl/worksheets/data.xml",
                IntStream.range(0, rows.length)
                        .mapToObj(i -> "<row r='" + (i + 1) + "'>" + rows[i] + "</row>")
                        .collect(joining(
                                "",
                                "<worksheet xmlns='urn:sheet'><sheetData>",
                                "</sheetData>" + afterRows + "</worksheet>"))));
        if (format != null) {
            parts.put("xl/styles.xml", """
                    <styleSheet><numFmt numFmtId='164' formatCode='%s'/>
                    <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>""".formatted(format));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return DataFileTest.file("a.xlsx", bytes.toByteArray());
    }

    private static DataFile withoutStyles(String afterRows, String... rows) throws IOException {
        return workbook(null, LINKS, afterRows, rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            count   | n | 0.07                | 0%                               | 7
            percent | n | 0.125               | 0.0%                             | 12.5
            rate    | n | 0.125               | 0.0%                             | 0.125
            rate    | n | 12.5                | 0.0"%"                           | 12.5
            rate    | n | -12.5               | _-* #,##0.00\\ _D_M_-;[Red]\\-0.00 | -12.5
            rate    | n | 12.5                | 0.00 RSD                         | 12.5
            rate    | n | 12.5                | [$CHF-807] General               | 12.5
            took    | n | 2.0625              | [h]:mm                           | PT49H30M
            took    | n | -0.0006944444444444 | [mm]:ss.0                        | PT-1M
            took    | n | 0.25                | h:mm                             | PT6H
            made    | n | 46115.5             | [$-409]d mmm yyyy h:mm:ss.00;@   | 2026-04-03T12:00
            made    | d | 2026-04-03T09:15:00 | dd/mm/yyyy hh:mm                 | 2026-04-03T09:15
            made    | d | 2026-04-03          | dd/mm/yyyy                       | 2026-04-03T00:00
            opens   | d | 1899-12-30T09:15:00 | hh:mm                            | 09:15
            opens   | n | 0.375               | [h]:mm                           | 09:00
            """)
    void theFormatSaysWhatANumberIs(String column, String type, String value, String format, String expected)
            throws IOException {
        DataFile file = workbook(format, LINKS, "", text(column), "<c s='1' t='" + type + "'><v>" + value + "</v></c>");

        assertThat(DataFileTest.read(file, Amounts.class))
                .singleElement()
                .extracting(column)
                .hasToString(expected);
    }

    @Test
    void escapesInTextAreDecodedOnce() throws IOException {
        DataFile file = withoutStyles("", text("name"), text("a_x000D_\nb_x0009_c _x005F_x0041_"));

        assertThat(DataFileTest.read(file, Item.class)).containsExactly(new Item("a\nb\tc _x0041_", null));
    }

    @Test
    void theStrictFormatIsRead() throws IOException {
        DataFile file =
                workbook("0", "http://purl.oclc.org/ooxml/officeDocument/relationships", "", text("name"), text("é"));

        assertThat(DataFileTest.read(file, Item.class)).containsExactly(new Item("é", null));
    }

    @Test
    void aMergedCellBelongsToEachRowThatItSpans() throws IOException {
        DataFile file = withoutStyles(
                "<mergeCells><mergeCell ref='A1:B1'/><mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/><mergeCell ref='B4:B5'/></mergeCells>",
                text("Our stock"),
                row(text("name"), text("group")),
                row(),
                row(text("pen"), text("Office")),
                text("ink"),
                text("tea"));

        assertThat(DataFileTest.read(file, Item.class))
                .containsExactly(new Item("pen", "Office"), new Item("ink", "Office"), new Item("tea", null));
    }

    @Test
    void aFormulaThatWasNeverComputedIsNotAnEmptyCell() throws IOException {
        String header = row(text("name"), text("group"));
        String emptyText = "<c r='B2' t='str'><f>T(1)</f><v></v></c>";
        String uncomputed = "<c r='B2'><f>A2</f><v/></c>";

        assertThat(DataFileTest.read(withoutStyles("", header, row(text("pen"), emptyText)), Item.class))
                .containsExactly(new Item("pen", null));
        assertThatThrownBy(() -> DataFileTest.read(withoutStyles("", header, row(text("pen"), uncomputed)), Item.class))
                .hasMessageStartingWith("Cell B2 contains an error, or a formula with no result");
    }

    @Test
    void anErrorMattersOnlyInAColumnThatIsRead() throws IOException {
        String failed = "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>";
        String header = row(text("name"), text("group"), text("margin"));

        assertThat(DataFileTest.read(withoutStyles("", header, row(text("pen"), text("Office"), failed)), Item.class))
                .containsExactly(new Item("pen", "Office"));
        assertThatThrownBy(() -> DataFileTest.read(withoutStyles("", header, row(text("pen"), failed)), Item.class))
                .hasMessage("""
                        Cell B2 contains an error, or a formula with no result
                          File:   a.xlsx
                          Where:  row 2, column "group"
                          Action: correct it in a spreadsheet program, and save""");
    }
}
