package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.DecimalMark;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.OptionalDependencies;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a data file's tables. The format is detected from the content, or otherwise from the extension. */
public final class DataFileReader {

    /** The column that gives a dataset's row the name by which others refer to it. */
    public static final String ROW_NAME = "_name";

    private DataFileReader() {}

    /** Reads a file's only table, which must have rows. The expected column names help to find the header. */
    public static Sheet one(DataFile file, Collection<String> wanted) {
        return reading(file, bytes -> {
            Sheet sheet;
            if (isWorkbook(bytes)) {
                sheet = dataSheet(workbook(bytes, file.sheet()), wanted).sheet(nameOf(file), wanted, true);
            } else {
                String text = textOf(bytes);
                sheet = documents(file, text)
                        .map(documents -> new Sheet(
                                nameOf(file), List.of(), linesOf(rowsOf(documents, wanted)), DecimalMark.POINT))
                        .orElseGet(() -> CsvReader.read(nameOf(file), text, wanted));
            }
            checkNotEmpty(List.of(sheet));
            return sheet.withoutTotals();
        });
    }

    /** The only sheet, or the only one that has any of the columns, since the others are then notes. */
    private static CellGrid dataSheet(Map<String, CellGrid> grids, Collection<String> wanted) {
        List<CellGrid> candidates = grids.values().stream()
                .filter(grid -> grids.size() == 1 || grid.hasHeader(wanted))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        throw grids.isEmpty()
                ? noRows()
                : new FileLimits.Refusal(
                        "it has several sheets: " + grids.keySet(), "select one with the sheet option");
    }

    private static List<?> rowsOf(List<@Nullable Object> documents, Collection<String> wanted) {
        Object only = documents.size() == 1 ? documents.get(0) : null;
        if (only instanceof Map<?, ?> object) {
            return Envelope.rowsIn(object, wanted).orElse(documents);
        }
        return only instanceof List<?> list ? list : documents;
    }

    /** The tables of a dataset, by name: the sheets of a workbook, or the top fields of a document. */
    public static Map<String, Sheet> all(DataFile file, Function<String, Collection<String>> wanted) {
        return reading(file, bytes -> {
            Map<String, Sheet> sheets = new LinkedHashMap<>();
            if (isWorkbook(bytes)) {
                workbook(bytes, file.sheet())
                        .forEach((name, grid) -> sheets.put(
                                name,
                                grid.sheet(nameOf(file) + ", " + name, wanted.apply(name), true)
                                        .withoutTotals()));
            } else if (documents(file, textOf(bytes))
                            .filter(documents -> documents.size() == 1)
                            .map(documents -> documents.get(0))
                            .orElse(null)
                    instanceof Map<?, ?> tables) {
                tables.forEach((name, rows) -> sheets.put(
                        String.valueOf(name),
                        new Sheet(nameOf(file) + ", " + name, List.of(), tableOf(rows), DecimalMark.POINT)));
            } else {
                throw new FileLimits.Refusal(
                        "it is not a dataset",
                        "use YAML or JSON with one field per table, or a workbook with one sheet per table");
            }
            checkNotEmpty(sheets.values());
            return sheets;
        });
    }

    private static <T> T reading(DataFile file, Function<byte[], T> read) {
        try (InputStream content = file.resource().getInputStream()) {
            byte[] bytes = content.readNBytes(FileLimits.BYTES + 1);
            FileLimits.check(bytes.length, FileLimits.BYTES, "bytes");
            return read.apply(bytes);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read " + nameOf(file))
                    .line("Cause", e.getMessage())
                    .action("check its path")
                    .asIllegalArgument();
        } catch (FileLimits.Refusal refusal) {
            throw LabelledMessage.of("Cannot read " + nameOf(file))
                    .line("Cause", refusal.getMessage())
                    .action(refusal.action)
                    .asIllegalArgument();
        }
    }

    private static String nameOf(DataFile file) {
        return requireNonNullElse(file.resource().getFilename(), file.resource().getDescription());
    }

    private static boolean isWorkbook(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("d0cf11e0")) {
            throw new FileLimits.Refusal(
                    "it is an old xls workbook, or has a password", "save it as xlsx, without a password");
        }
        return start.equals("504b0304");
    }

    private static Map<String, CellGrid> workbook(byte[] bytes, String sheet) {
        OptionalDependencies.require(
                "org.dhatim.fastexcel.reader.ReadableWorkbook",
                "Reading a workbook needs fastexcel-reader, which is not on the classpath",
                "org.dhatim:fastexcel-reader:0.20.2");
        return XlsxReader.read(bytes, sheet);
    }

    private static String textOf(byte[] bytes) {
        if (TextFiles.isGarbled(bytes)) {
            throw new FileLimits.Refusal("it is not valid UTF-8, UTF-16 or Windows-1252", "save it as UTF-8");
        }
        String text = TextFiles.decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new FileLimits.Refusal("it is not text", "save it as CSV, JSON, YAML or xlsx");
        }
        return text;
    }

    /** Empty if it is neither JSON nor YAML. */
    private static Optional<List<@Nullable Object>> documents(DataFile file, String text) {
        String name = nameOf(file).toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.ya?ml")) {
            return Optional.of(JsonYamlReader.yaml(text));
        }
        return name.matches(".*\\.(nd)?jsonl?")
                        || Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"")
                                .matcher(text)
                                .lookingAt()
                ? Optional.of(JsonYamlReader.json(text))
                : Optional.empty();
    }

    /** A list of rows, or rows by their names. */
    private static List<Sheet.Line> tableOf(@Nullable Object rows) {
        if (!(rows instanceof Map<?, ?> named)) {
            return linesOf(rows instanceof List<?> list ? list : Collections.singletonList(rows));
        }
        return named.entrySet().stream()
                .map(row -> {
                    String place = "row \"" + row.getKey() + "\"";
                    Map<String, @Nullable Object> cells =
                            new LinkedHashMap<>(fieldsOf(requireNonNullElse(row.getValue(), Map.of()), place));
                    cells.put(ROW_NAME, row.getKey());
                    return new Sheet.Line(place, cells);
                })
                .toList();
    }

    private static List<Sheet.Line> linesOf(List<?> rows) {
        FileLimits.check(rows.size(), FileLimits.ROWS, "rows");
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i) != null)
                .mapToObj(i -> new Sheet.Line("row " + (i + 1), fieldsOf(rows.get(i), "row " + (i + 1))))
                .toList();
    }

    @SuppressWarnings("unchecked") // TreeBuilder makes no other maps
    private static Map<String, @Nullable Object> fieldsOf(Object row, String place) {
        if (!(row instanceof Map)) {
            throw new FileLimits.Refusal(
                    place + " is not an object", "write each row as an object with a field for each column");
        }
        return (Map<String, @Nullable Object>) row;
    }

    private static void checkNotEmpty(Collection<Sheet> sheets) {
        if (sheets.stream().allMatch(sheet -> sheet.lines().isEmpty())) {
            throw noRows();
        }
    }

    private static FileLimits.Refusal noRows() {
        return new FileLimits.Refusal("it has no rows", "add rows, below a header if it is a table");
    }
}
