package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an xlsx file. Only this class touches the optional reader. */
final class XlsxReader {

    /** Sheets are streamed, but the other parts are held whole. */
    private static final long EXPANDED = 128L << 20;

    private static final long EXPANDED_AND_HELD = 24L << 20;

    private XlsxReader() {}

    /** Returns the non-empty sheets by name: the requested one, or otherwise all visible ones. */
    static Map<String, CellGrid> read(byte[] bytes, String only) {
        try {
            checkExpansion(bytes);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
                return sheetsOf(workbook, only);
            }
        } catch (IOException
                | ExcelReaderException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | NoSuchElementException
                | UncheckedIOException e) {
            throw new FileLimits.Refusal("it is not a readable workbook: " + e.getMessage(), "save it again as xlsx");
        }
    }

    private static Map<String, CellGrid> sheetsOf(ReadableWorkbook workbook, String only) throws IOException {
        Map<String, CellGrid> grids = new LinkedHashMap<>();
        FileLimits limits = new FileLimits();
        List<String> names = workbook.getSheets().map(sheet -> sheet.getName()).toList();
        String wanted = only.isEmpty()
                ? ""
                : Names.match(only, names, name -> name)
                        .orElseThrow(() ->
                                new FileLimits.Refusal("it has no sheet \"" + only + "\"", "use one of " + names));
        for (var sheet : workbook.getSheets()
                .filter(each -> wanted.isEmpty()
                        ? each.getVisibility() == SheetVisibility.VISIBLE
                        : each.getName().equals(wanted))
                .toList()) {
            CellGrid grid = new CellGrid(limits);
            try (Stream<Row> rows = sheet.openStream()) {
                rows.forEach(row -> grid.add(
                        row.getRowNum(),
                        Arrays.asList(row.stream().map(XlsxReader::valueOf).toArray())));
            }
            if (grid.size() > 0) {
                grids.put(sheet.getName(), grid);
            }
        }
        return grids;
    }

    /** Measures by decompressing, because the sizes that a zip file declares may be false. */
    private static void checkExpansion(byte[] bytes) throws IOException {
        long all = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = part.read(buffer); read > 0; read = part.read(buffer)) {
                        all += read;
                        held += entry.getName().contains("worksheets/") ? 0 : read;
                        FileLimits.check(all, EXPANDED, "bytes when unpacked");
                        FileLimits.check(held, EXPANDED_AND_HELD, "bytes of shared text and styles when unpacked");
                    }
                }
            }
        }
    }

    private static @Nullable Object valueOf(@Nullable Cell cell) {
        if (cell == null) {
            return null;
        }
        if (cell.getType() == CellType.ERROR || (cell.getType() == CellType.FORMULA && isWithoutResult(cell))) {
            throw new FileLimits.Refusal(
                    "cell " + cell.getAddress() + " contains an error, or a formula with no result",
                    "correct it in a spreadsheet program, and save");
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return numberOf(number, cell);
        }
        if (value instanceof String text) {
            return text.isBlank() ? null : text.strip();
        }
        return value;
    }

    private static boolean isWithoutResult(Cell cell) {
        return cell.getRawValue() == null || cell.getRawValue().matches("#(NULL!|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|N/A)");
    }

    private static Object numberOf(BigDecimal number, Cell cell) {
        String format = requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.|(?i)general", "");
        int builtIn = requireNonNullElse(cell.getDataFormatId(), 0);
        if (format.matches("(?i).*[dmyhs].*") || (builtIn >= 14 && builtIn <= 22) || (builtIn >= 45 && builtIn <= 47)) {
            LocalDateTime time = cell.asDate().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
            if (number.compareTo(BigDecimal.ONE) < 0) {
                return time.toLocalTime();
            }
            return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
        }
        FileLimits.check(Math.abs(number.scale()), 400, "digits in a number");
        // A spreadsheet shows 15 digits, and stores 19.9 as 19.899999999999999.
        BigDecimal shown = (number.scale() > 0 ? number.round(new MathContext(15)) : number).stripTrailingZeros();
        String text = shown.toPlainString();
        String mask = requireNonNullElse(cell.getDataFormatString(), "")
                .split(";", -1)[0]
                .replaceAll("[\\\\\"]", "");
        return mask.matches("0[- 0]*0") && text.matches("\\d+") ? padded(text, mask) : new NumberLiteral(text);
    }

    /** Applies a format such as 00000-0000 to a code that the spreadsheet stored as a number. */
    private static Object padded(String digits, String mask) {
        StringBuilder shown = new StringBuilder(mask);
        int left = digits.length();
        for (int i = mask.length() - 1; i >= 0 && left > 0; i--) {
            if (mask.charAt(i) == '0') {
                shown.setCharAt(i, digits.charAt(--left));
            }
        }
        String text = digits.substring(0, left) + shown;
        return text.matches("\\d+") ? new NumberLiteral(text) : text;
    }
}
