package dev.greenroom.file.internal;

import dev.greenroom.file.DataFile;
import dev.greenroom.file.DateOrder;
import dev.greenroom.file.DecimalMark;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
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
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column into values of its type. It observes all of them before it reads any. */
final class ColumnParser {

    private static final Map<String, Boolean> BOOLEANS = Map.of(
            "true", true, "false", false, "yes", true, "no", false, "y", true, "n", false, "1", true, "0", false, "t",
            true, "f", false);

    private static final Pattern CODE = Pattern.compile("\\+.*|-?0\\d.*");
    private static final Pattern NAMES_PERCENT = Pattern.compile("(?i)%|per[ _]?cent|pct");

    /** A double holds this many digits, and prints noise after them, as in 0.30000000000000004. */
    private static final MathContext DOUBLE = new MathContext(15);

    private final ColumnType type;
    private final ColumnKind kind;
    private final ColumnFormat format;
    private final Map<String, String> units = new HashMap<>();

    ColumnParser(ColumnType type, DataFile options) {
        this.type = type;
        this.kind = type.kind();
        this.format = new ColumnFormat(type, options);
    }

    boolean holdsText() {
        return kind == ColumnKind.TEXT && !type.isList();
    }

    /** Only text can be empty. For any other type, that is the same as no value. */
    boolean isEmpty(FileCell cell) {
        return cell.value() instanceof String text
                && text.isBlank()
                && (type.isList() || (kind != ColumnKind.TEXT && kind != ColumnKind.OTHER));
    }

    void observe(FileCell cell) {
        if (kind.isNumber() || kind.isDate()) {
            eachValue(cell, value -> {
                if (value.value() instanceof String && !value.isLeftToTheDatabase()) {
                    format.observe(value, withoutUnit(value));
                }
                return null;
            });
        }
    }

    @Nullable
    Object read(FileCell cell) {
        return eachValue(cell, this::valueOf);
    }

    private @Nullable Object eachValue(FileCell cell, Function<FileCell, @Nullable Object> action) {
        if (!type.isList()) {
            return unlessNull(cell, action);
        }
        if (ListCells.hasBounds(cell)) {
            return cell.value();
        }
        return cell.spellsNull() ? null : eachElement(cell, ListCells.read(cell), action);
    }

    private List<@Nullable Object> eachElement(
            FileCell cell, List<?> elements, Function<FileCell, @Nullable Object> action) {
        List<@Nullable Object> values = new ArrayList<>(elements.size());
        for (Object element : elements) {
            if (element instanceof List<?> inner) {
                values.add(eachElement(cell, inner, action));
            } else {
                values.add(element == null ? null : unlessNull(cell.with(element), action));
            }
        }
        return values;
    }

    private @Nullable Object unlessNull(FileCell cell, Function<FileCell, @Nullable Object> action) {
        return kind != ColumnKind.TEXT && kind != ColumnKind.OTHER && cell.spellsNull() ? null : action.apply(cell);
    }

    private @Nullable Object valueOf(FileCell cell) {
        Object value = cell.value();
        if (kind == ColumnKind.OTHER || kind == ColumnKind.TEXT || kind == ColumnKind.LITERAL) {
            return kind == ColumnKind.OTHER || value instanceof Map || value instanceof List
                    ? plain(value)
                    : value.toString();
        }
        if (cell.isLeftToTheDatabase()) {
            return cell.text();
        }
        return switch (kind) {
            case BOOLEAN ->
                Optional.ofNullable(BOOLEANS.get(cell.text().toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> cell.problem("is not a boolean", "write it as yes or no"));
            case TIME ->
                checkSeconds(
                        cell,
                        DateParser.readTime(cell.text())
                                .orElseThrow(() -> cell.problem("is not a time", "write it as 14:30")));
            case NUMBER, FRACTION -> numberOf(cell);
            default -> dateOf(cell);
        };
    }

    /** Removes a percent sign, or the unit that the header names. */
    private String withoutUnit(FileCell cell) {
        String text = cell.text();
        String unit = text.endsWith("%") ? "%" : units.computeIfAbsent(cell.header(), Headers::unitOf);
        return kind.isNumber() && !unit.isEmpty() && !Character.isDigit(unit.charAt(0)) && text.endsWith(unit)
                ? text.substring(0, text.length() - unit.length()).replaceFirst("\\h$", "")
                : text;
    }

    private BigDecimal numberOf(FileCell cell) {
        String text = withoutUnit(cell);
        BigDecimal written = (BigDecimal)
                (cell.value() instanceof String ? format.read(text) : NumberParser.read(text, DecimalMark.POINT))
                        .orElseThrow(() -> cell.problem("is not a number", "write it as 1234.5"));
        int shift = cell.text().endsWith("%") && isFraction(cell, written) ? 2 : 0;
        BigDecimal number = shift == 0 ? written : written.movePointLeft(shift);
        if (fits(number)) {
            return number;
        }
        boolean noise = number.precision() <= 17 && number.scale() > type.decimals() + 6 && fits(number.round(DOUBLE));
        boolean shownRounded = cell.value() instanceof NumberLiteral literal
                && type.decimals() > 0
                && literal.shownDecimals() <= type.decimals() - shift;
        if (noise || shownRounded) {
            return number.setScale(type.decimals(), RoundingMode.HALF_UP);
        }
        throw tooPrecise(cell, type.decimals() == 0 ? "write a whole number" : "round it");
    }

    private boolean fits(BigDecimal number) {
        return number.scale() <= type.decimals() || number.stripTrailingZeros().scale() <= type.decimals();
    }

    /** Whether 15% is 0.15 in this column, and not 15. */
    private boolean isFraction(FileCell cell, BigDecimal percent) {
        if (type.decimals() == 0) {
            return false;
        }
        if (kind == ColumnKind.FRACTION || NAMES_PERCENT.matcher(cell.header()).find()) {
            return kind == ColumnKind.FRACTION;
        }
        if (cell.value() instanceof NumberLiteral) {
            return true; // as the workbook stores it
        }
        throw cell.problem(
                "is ambiguous",
                "add (%) to the header for " + percent + ", or write " + percent.movePointLeft(2)
                        + " for the fraction");
    }

    /** Neither a time of day nor an offset is dropped. */
    private Object dateOf(FileCell cell) {
        Object date = (cell.value() instanceof String
                        ? format.read(cell.text())
                        : DateParser.read(cell.text(), DateOrder.DAY_FIRST))
                .orElseThrow(() -> cell.problem("is not a date", "write it as 2026-04-03"));
        if (date instanceof LocalDate day) {
            return kind == ColumnKind.DATE ? day : day.atStartOfDay();
        }
        LocalDateTime local = LocalDateTime.from((TemporalAccessor) date);
        if (kind == ColumnKind.DATE) {
            if (!local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
                throw cell.problem("is not a date", "remove its time of day");
            }
            return local.toLocalDate();
        }
        checkSeconds(cell, local.toLocalTime());
        return kind == ColumnKind.LOCAL_DATE_TIME && date instanceof OffsetDateTime moment
                ? moment.atZoneSameInstant(ZoneId.systemDefault()).toLocalDateTime()
                : date;
    }

    private LocalTime checkSeconds(FileCell cell, LocalTime time) {
        if (!fits(BigDecimal.valueOf(time.toNanoOfDay(), 9))) {
            throw tooPrecise(cell, "round its seconds");
        }
        return time;
    }

    private IllegalArgumentException tooPrecise(FileCell cell, String action) {
        return cell.problem(
                type.decimals() == 0
                        ? "has decimals, and the column keeps none"
                        : "has more decimals than the " + type.decimals() + " that the column keeps",
                action);
    }

    /** Converts number literals to numbers. One with leading zeros is a code, and stays text. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            fields.forEach((name, each) -> copy.put(name, plain(each)));
            return copy;
        }
        if (value instanceof List<?> items) {
            return Arrays.asList(items.stream().map(ColumnParser::plain).toArray());
        }
        return value instanceof NumberLiteral number
                ? NumberParser.read(number.text(), DecimalMark.POINT)
                        .<Object>map(read -> read)
                        .filter(any -> !CODE.matcher(number.text()).matches())
                        .orElse(number.text())
                : value;
    }
}
