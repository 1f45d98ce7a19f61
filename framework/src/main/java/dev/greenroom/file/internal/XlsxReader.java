package dev.greenroom.file.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.support.internal.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an xlsx file. Only the classes named Xlsx touch the optional reader. */
final class XlsxReader {

    private XlsxReader() {}

    /** Returns the non-empty sheets by name: the requested one, or otherwise all visible ones. */
    static Map<String, CellGrid> read(byte[] bytes, String only) {
        try (XlsxArchive archive = XlsxArchive.open(bytes);
                ReadableWorkbook workbook =
                        new ReadableWorkbook(archive.content(), new ReadingOptions(archive.hasStyles(), false))) {
            return sheetsOf(workbook, archive, only);
        } catch (IOException
                | XMLStreamException
                | DateTimeException
                | IllegalStateException
                | ExcelReaderException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | NoSuchElementException
                | UncheckedIOException e) {
            throw new FileLimits.Refusal("it is not a readable workbook: " + e.getMessage(), "save it again as xlsx");
        }
    }

    private static Map<String, CellGrid> sheetsOf(ReadableWorkbook workbook, XlsxArchive archive, String only)
            throws IOException {
        Map<String, CellGrid> grids = new LinkedHashMap<>();
        FileLimits limits = FileLimits.withRoomForHeaders();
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
            try (Stream<Row> rows = sheet.openStream()) {
                CellGrid grid = gridOf(
                        rows,
                        new XlsxCells(archive.uncomputed(sheet.getId())),
                        archive.mergedRows(sheet.getId()),
                        limits);
                if (grid.size() > 0) {
                    grids.put(sheet.getName(), grid);
                }
            }
        }
        return grids;
    }

    private static CellGrid gridOf(
            Stream<Row> rows, XlsxCells cells, List<CellRangeAddress> merged, FileLimits limits) {
        CellGrid grid = new CellGrid(limits);

        Map<Integer, List<CellRangeAddress>> starting =
                merged.stream().collect(groupingBy(CellRangeAddress::getFirstRow));
        Map<CellRangeAddress, Object> spanning = new HashMap<>();
        rows.forEach(row -> {
            int index = row.getRowNum() - 1;
            List<@Nullable Object> values = new ArrayList<>();
            row.forEach(cell -> values.add(cells.valueOf(cell)));
            spanning.keySet().removeIf(range -> range.getLastRow() < index);
            // A row that has nothing of its own only makes the one above it taller.
            if (values.stream().anyMatch(Objects::nonNull)) {
                spanning.forEach((range, value) -> {
                    values.addAll(Collections.nCopies(Math.max(0, range.getFirstColumn() + 1 - values.size()), null));
                    values.set(range.getFirstColumn(), value);
                });
            }
            for (CellRangeAddress range : starting.getOrDefault(index, List.of())) {
                Object value = range.getFirstColumn() < values.size() ? values.get(range.getFirstColumn()) : null;
                if (value != null) {
                    spanning.put(range, value);
                }
            }
            grid.add(row.getRowNum(), values);
        });
        return grid;
    }
}
