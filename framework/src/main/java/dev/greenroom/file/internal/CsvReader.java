package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text. The delimiter comes from a {@code sep=} line, or is the one that produces the best header. */
final class CsvReader {

    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\\s*\"?sep=([^\\n\"])\"?[,;\\t ]*\\n");

    private CsvReader() {}

    static Sheet read(String source, String content, Collection<String> wanted) {
        Matcher declared = DECLARED.matcher(content);
        boolean named = declared.lookingAt();
        // Spreadsheets do not count that line as a row.
        String text = named ? content.substring(declared.end()) : content;
        // The parser buffers a whole row, so the row's size must be limited first.
        FileLimits.check(
                text.chars()
                        .filter(each -> ",;\t|".indexOf(each) >= 0
                                || (named && each == declared.group(1).charAt(0)))
                        .count(),
                FileLimits.CELLS / 2,
                "separators");
        char separator = named
                ? declared.group(1).charAt(0)
                : Stream.of(',', ';', '\t', '|')
                        .max(Comparator.comparingLong(each -> fit(text, each, wanted)))
                        .orElseThrow();
        CellGrid grid = new CellGrid(new FileLimits());
        parse(text, separator, grid, Integer.MAX_VALUE);
        List<Sheet.Line> lines = grid.lines(wanted, false);
        // A single-column file has no delimiter, and so gives no hint of its locale.
        return new Sheet(
                source,
                lines,
                separator == ','
                        && (named
                                || lines.stream().anyMatch(line -> line.cells().size() > 1)));
    }

    private static long fit(String text, char separator, Collection<String> wanted) {
        CellGrid top = new CellGrid(new FileLimits());
        boolean parses = true;
        try {
            parse(text, separator, top, 10 * CellGrid.TOP);
        } catch (FileLimits.Refusal notThisOne) {
            parses = false;
        }
        return top.fit(wanted) * 2 + (parses ? 1 : 0);
    }

    private static void parse(String text, char separator, CellGrid grid, int rows) {

        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); grid.size() < rows && records.hasNext(); ) {
                CSVRecord row = records.next();
                grid.add(
                        row.getRecordNumber(),
                        Arrays.asList(row.stream()
                                .map(cell -> cell.isEmpty() ? null : cell)
                                .toArray()));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new FileLimits.Refusal(
                    String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()),
                    "close the quote, and double each quote inside a quoted value");
        }
    }
}
