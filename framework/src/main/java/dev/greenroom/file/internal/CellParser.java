package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.DateOrder;
import dev.greenroom.file.DecimalMark;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Secrets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Turns the cells of a sheet into values, a column at a time, since one cell may show how to read the others. */
public final class CellParser {

    private static final Map<String, Boolean> BOOLEANS = Map.of(
            "true", true, "false", false, "yes", true, "no", false, "y", true, "n", false, "1", true, "0", false, "t",
            true, "f", false);

    private static final Pattern DOTTED_DATE = Pattern.compile("\\d+\\..*");
    private static final Pattern SPECIAL_VALUE = Pattern.compile("(?i)-?infinity|nan|now|today|tomorrow|yesterday");
    private static final Pattern CODE = Pattern.compile("\\+.*|-?0\\d.*");

    /** One way to read a column's text, and the option that selects it. */
    private record Style(String option, Function<String, Optional<Object>> read) {}

    private record Cell(Sheet.Line line, String header, String text) {}

    private final Sheet sheet;
    private final DataFile options;

    private CellParser(Sheet sheet, DataFile options) {
        this.sheet = sheet;
        this.options = options;
    }

    /**
     * Returns the sheet with parsed cells, keyed by the names that their headers match. Other headers are unchanged.
     *
     * @param columns the expected column names and their kinds
     */
    public static Sheet read(Sheet sheet, DataFile options, Map<String, ColumnKind> columns) {
        CellParser cells = new CellParser(sheet, options);
        Map<String, String> names = new HashMap<>();
        Map<String, List<Cell>> texts = new LinkedHashMap<>();
        for (Sheet.Line line : sheet.lines()) {
            line.cells().forEach((header, value) -> {
                String name = names.computeIfAbsent(
                        header,
                        any -> header.equals(DataFileReader.ROW_NAME)
                                ? header
                                : Names.match(header, columns.keySet(), each -> each)
                                        .orElse(header));
                if (value instanceof String text && !text.isBlank() && isLocal(columns.get(name))) {
                    texts.computeIfAbsent(name, any -> new ArrayList<>()).add(new Cell(line, header, text.strip()));
                }
            });
        }
        Map<String, Style> styles = new HashMap<>();
        texts.forEach((name, column) -> styles.put(name, cells.styleOf(column, requireNonNull(columns.get(name)))));
        texts.clear();
        List<Sheet.Line> lines = new ArrayList<>(sheet.lines());
        lines.replaceAll(line -> {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            line.cells().forEach((header, value) -> {
                String name = requireNonNull(names.get(header));
                if (values.containsKey(name)) {
                    throw sheet.problem("Two columns match " + name, line, header)
                            .action("remove or rename one")
                            .asIllegalArgument();
                }
                values.put(
                        name,
                        value == null
                                ? null
                                : cells.valueOf(
                                        value,
                                        columns.getOrDefault(name, ColumnKind.OTHER),
                                        styles.get(name),
                                        line,
                                        header));
            });
            return new Sheet.Line(line.place(), values);
        });
        return new Sheet(sheet.source(), lines, sheet.pointIsDecimal());
    }

    /** Whether values of this kind have a locale-dependent format. */
    private static boolean isLocal(@Nullable ColumnKind kind) {
        return kind == ColumnKind.NUMBER || kind == ColumnKind.DATE || kind == ColumnKind.DATE_TIME;
    }

    private Style styleOf(List<Cell> column, ColumnKind kind) {
        List<Style> viable = kind == ColumnKind.NUMBER
                ? Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                        .filter(mark -> options.decimalMark() == mark || options.decimalMark() == DecimalMark.DETECT)
                        .map(mark -> new Style("decimalMark to " + mark, text -> NumberParser.read(text, mark)))
                        .toList()
                : Stream.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
                        .filter(order -> options.dateOrder() == order || options.dateOrder() == DateOrder.DETECT)
                        .map(order -> new Style("dateOrder to " + order, text -> DateParser.read(text, order)))
                        .toList();
        List<Style> all = viable;
        List<Cell> literal = column.stream()
                .filter(cell -> !isLeftToTheDatabase(cell.text()))
                .toList();
        for (Cell cell : literal) {
            viable = viable.stream()
                    .filter(style -> style.read().apply(cell.text()).isPresent())
                    .toList();
            if (viable.isEmpty()) {
                boolean clashes = all.stream()
                        .anyMatch(style -> style.read().apply(cell.text()).isPresent());
                throw problem(
                                cell,
                                clashes
                                        ? "has a different format from the values above it"
                                        : kind == ColumnKind.NUMBER ? "is not a number" : "is not a date")
                        .action(
                                kind == ColumnKind.NUMBER
                                        ? "use one number format in the whole column, such as 1234.5"
                                        : "use one date format in the whole column, such as 2026-04-03")
                        .asIllegalArgument();
            }
        }
        Style usual = viable.get(0);
        Style other = viable.get(viable.size() - 1);
        for (Cell cell : literal) {
            // 1.234 is clearly a decimal only in a comma-separated file. Dates with dots are day first everywhere.
            boolean customary = kind == ColumnKind.NUMBER
                    ? sheet.pointIsDecimal() && !cell.text().contains(",")
                    : DOTTED_DATE.matcher(cell.text()).matches();
            if (!customary
                    && !usual.read().apply(cell.text()).equals(other.read().apply(cell.text()))) {
                throw problem(cell, "is ambiguous")
                        .action("set the option " + usual.option() + " for "
                                + usual.read().apply(cell.text()).orElseThrow() + ", or " + other.option() + " for "
                                + other.read().apply(cell.text()).orElseThrow())
                        .asIllegalArgument();
            }
        }
        return usual;
    }

    /** PostgreSQL's words for special values, and a dataset's references. */
    private static boolean isLeftToTheDatabase(String text) {
        return text.startsWith("@") || SPECIAL_VALUE.matcher(text).matches();
    }

    private @Nullable Object valueOf(
            Object value, ColumnKind kind, @Nullable Style style, Sheet.Line line, String header) {
        if (kind == ColumnKind.OTHER || (kind == ColumnKind.TEXT && (value instanceof Map || value instanceof List))) {
            return plain(value);
        }
        if (kind == ColumnKind.TEXT) {
            return value.toString();
        }
        String text = value.toString().strip();
        if (text.isEmpty() || isLeftToTheDatabase(text)) {
            return text.isEmpty() ? null : text;
        }
        Optional<Object> read = switch (kind) {
            case BOOLEAN -> Optional.ofNullable(BOOLEANS.get(text.toLowerCase(Locale.ROOT)));
            case TIME -> DateParser.readTime(text);
            case NUMBER ->
                value instanceof String && style != null
                        ? style.read().apply(text)
                        : NumberParser.read(text, DecimalMark.POINT);
            default ->
                (value instanceof String && style != null
                                ? style.read().apply(text)
                                : DateParser.read(text, DateOrder.DAY_FIRST))
                        .flatMap(date -> fitted(date, kind));
        };
        return read.orElseThrow(() -> problem(
                        new Cell(line, header, text),
                        "is not a " + kind.name().toLowerCase(Locale.ROOT).replace("_", " and "))
                .action("write it as "
                        + Map.of(ColumnKind.BOOLEAN, "yes or no", ColumnKind.TIME, "14:30", ColumnKind.NUMBER, "1234.5")
                                .getOrDefault(kind, "2026-04-03"))
                .asIllegalArgument());
    }

    /** A time of day is never dropped. */
    private static Optional<Object> fitted(Object date, ColumnKind kind) {
        if (date instanceof LocalDate day) {
            return Optional.of(kind == ColumnKind.DATE ? day : day.atStartOfDay());
        }
        LocalDateTime time = LocalDateTime.from((TemporalAccessor) date);
        return kind == ColumnKind.DATE_TIME
                ? Optional.of(date)
                : Optional.<Object>of(time.toLocalDate())
                        .filter(day -> time.toLocalTime().equals(LocalTime.MIDNIGHT));
    }

    /** Converts number literals to numbers. One with leading zeros is a code, and stays text. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            fields.forEach((name, each) -> copy.put(name, plain(each)));
            return copy;
        }
        if (value instanceof List<?> items) {
            return Arrays.asList(items.stream().map(CellParser::plain).toArray());
        }
        return value instanceof NumberLiteral number
                ? NumberParser.read(number.text(), DecimalMark.POINT)
                        .filter(any -> !CODE.matcher(number.text()).matches())
                        .orElse(number.text())
                : value;
    }

    private LabelledMessage problem(Cell cell, String what) {
        return sheet.problem(
                (Secrets.isSecretName(cell.header())
                                ? "A value "
                                : "\"" + StringUtils.truncate(cell.text(), 60) + "\" ")
                        + what,
                cell.line(),
                cell.header());
    }
}
