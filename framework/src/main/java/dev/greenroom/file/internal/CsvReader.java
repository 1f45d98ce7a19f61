package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.file.DecimalMark;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads delimited text. The delimiter comes from a {@code sep=} line, or is the one that produces the best header. */
final class CsvReader {

    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\\s*\"?sep=([^\\n\"])\"?[,;\\t ]*\\n");

    private final String text;
    private final char separator;
    private final CellGrid grid = new CellGrid(FileLimits.withRoomForHeaders());

    /** The separators that the parser has read since it last returned a row. */
    private int pending;

    private boolean hasBareEmptyCell;

    private CsvReader(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    static Sheet read(String source, String content, Collection<String> wanted) {
        if (CopyTextReader.recognizes(content)) {
            return CopyTextReader.read(content).sheet(source, wanted, false);
        }
        Matcher declared = DECLARED.matcher(content);
        boolean named = declared.lookingAt();
        // Spreadsheets do not count that line as a row.
        String text = named ? content.substring(declared.end()) : content;
        char separator = named
                ? declared.group(1).charAt(0)
                : Stream.of(',', ';', '\t', '|')
                        .max(Comparator.comparingLong(each -> new CsvReader(text, each).fit(wanted)))
                        .orElseThrow();
        CsvReader reader = new CsvReader(text, separator);
        reader.parse(Integer.MAX_VALUE);
        Sheet sheet = reader.grid.sheet(source, wanted, false);
        // A program that quotes every cell has no other way to write an empty one.
        if (text.stripLeading().startsWith("\"") && !reader.hasBareEmptyCell) {
            sheet.lines().forEach(line -> line.cells().values().removeIf(""::equals));
        }
        // A single-column file has no delimiter, and so gives no hint of its locale.
        return named || sheet.headers().size() > 1
                ? sheet.with(Map.of(',', DecimalMark.POINT, ';', DecimalMark.COMMA)
                        .getOrDefault(separator, DecimalMark.DETECT))
                : sheet;
    }

    private long fit(Collection<String> wanted) {
        boolean parses = true;
        try {
            parse(10 * CellGrid.TOP);
        } catch (FileLimits.Refusal notThisOne) {
            parses = false;
        }
        return grid.fit(wanted) * 2 + (parses ? 1 : 0);
    }

    private void parse(int rows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(limitingEachRow(), format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); grid.size() < rows && records.hasNext(); ) {
                CSVRecord row = records.next();
                pending = 0;
                grid.add(row.getRecordNumber(), cellsOf(row));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new FileLimits.Refusal(
                    String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()),
                    "close the quote, and double each quote inside a quoted value");
        }
    }

    /** The parser holds a whole row before it returns it. What it has read last may belong to the next row. */
    private Reader limitingEachRow() {
        return new StringReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                FileLimits.check(pending, FileLimits.SEPARATORS, "separators in one row");
                int count = super.read(buffer, offset, length);
                for (int i = 0; i < count; i++) {
                    pending += buffer[offset + i] == separator ? 1 : 0;
                }
                return count;
            }
        };
    }

    /** The parser does not say which cells were quoted, so this follows it through the text. */
    private List<@Nullable Object> cellsOf(CSVRecord row) {
        List<@Nullable Object> cells = new ArrayList<>(row.size());
        int position = (int) row.getCharacterPosition();
        for (String cell : row) {
            if (!cells.isEmpty()) {
                position = text.indexOf(separator, position) + 1;
            }
            while (position < text.length() && isPadding(text.charAt(position))) {
                position++;
            }
            if (text.startsWith("\"", position)) {
                position += cell.length() + StringUtils.countOccurrencesOf(cell, "\"") + 2;
                cells.add(cell.isEmpty() ? "" : cell);
            } else {
                hasBareEmptyCell |= cell.isEmpty() && row.size() > 1;
                cells.add(cell.isEmpty() ? null : NullWord.UNQUOTED.orText(cell));
            }
        }
        return cells;
    }

    private boolean isPadding(char each) {
        return each != separator && each != '\n' && Character.isWhitespace(each);
    }
}
