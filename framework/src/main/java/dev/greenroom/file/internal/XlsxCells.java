package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Gives the value that a workbook's cell shows, which its number format decides. */
final class XlsxCells {

    private static final Pattern ERROR =
            Pattern.compile("#(N/A|NAME\\?|(NULL|DIV/0|VALUE|REF|NUM|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN)!)");

    /** How XML carries a control character, or an underscore that would look like this. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Quoted and escaped text, padding, colours, conditions and locales. */
    private static final Pattern DECORATION =
            Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?!(h+|m+|s+)])[^]]*]|general");

    /** A digit's placeholder makes it a number's format, unless it is for a fraction of a second. */
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[^#0]*([dmyhs]|s]?[.,]0+)[^#0]*");

    /** The built-in currency and accounting formats with two decimals, which files need not spell out. */
    private static final Set<Integer> WITH_CENTS = Set.of(7, 8, 43, 44);

    private static final Pattern FIXED_DECIMALS = Pattern.compile("[^.eE/]*0(?:\\.([0#?]*+))?[^.eE/]*");
    private static final Pattern ISO_DATE_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z?");

    /** {@code codes} is the format's first section, without decoration. */
    private record Format(String codes, boolean isDate, int decimals, String mask) {}

    private final Map<String, Format> formats = new HashMap<>();
    private final Set<String> uncomputed;

    XlsxCells(Set<String> uncomputed) {
        this.uncomputed = uncomputed;
    }

    @Nullable
    Object valueOf(@Nullable Cell cell) {
        if (cell == null) {
            return null;
        }
        if (cell.getType() == CellType.ERROR || (cell.getType() == CellType.FORMULA && isWithoutResult(cell))) {
            return new CellError(cell.getAddress().toString());
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            FileLimits.check(Math.abs(number.scale()), 400, "digits in a number");
            Format format = formatOf(cell);
            return format.isDate() ? timeOf(number, cell, format) : numberOf(number, format);
        }
        if (value instanceof String text) {
            return formatOf(cell).isDate() && ISO_DATE_TIME.matcher(text).matches() ? isoDateOf(text) : textOf(text);
        }
        return value;
    }

    private boolean isWithoutResult(Cell cell) {
        return cell.getRawValue() == null
                || uncomputed.contains(cell.getAddress().toString())
                || ERROR.matcher(cell.getRawValue()).matches();
    }

    private static @Nullable Object textOf(String stored) {
        String text = ESCAPE.matcher(stored)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                .replace("\r\n", "\n")
                .strip();
        return text.isEmpty() ? null : NullWord.IN_WORKBOOK.orText(text);
    }

    private Format formatOf(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        String code = requireNonNullElse(cell.getDataFormatString(), "");
        return formats.computeIfAbsent(id + code, any -> {
            String codes = DECORATION.matcher(code).replaceAll("").split(";", -1)[0];
            // These built-in formats are the dates and times of East Asian locales, and files do not spell them out.
            boolean regional = code.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
            Matcher fixed = FIXED_DECIMALS.matcher(codes);
            return new Format(
                    codes,
                    regional || DATE_CODES.matcher(codes).matches(),
                    fixed.matches()
                            ? requireNonNullElse(fixed.group(1), "").length()
                            : WITH_CENTS.contains(id) ? 2 : ColumnType.ANY_DECIMALS,
                    code.split(";", -1)[0].replaceAll("[\\\\\"]", ""));
        });
    }

    private static Object timeOf(BigDecimal days, Cell cell, Format format) {
        if (format.codes().contains("[")) {
            return elapsed(Duration.ofMillis(
                    Math.round(days.doubleValue() * Duration.ofDays(1).toMillis())));
        }
        LocalDateTime time = cell.asDate();
        return days.compareTo(BigDecimal.ONE) < 0 ? time.toLocalTime() : dateOrTime(time);
    }

    /** A time of day alone is stored as one of the days before the calendar starts. */
    private static Object isoDateOf(String text) {
        LocalDateTime time =
                LocalDateTime.parse(text.replace("Z", "")).plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
        return time.getYear() == 1899 && time.getDayOfYear() >= 364 ? time.toLocalTime() : dateOrTime(time);
    }

    private static Object dateOrTime(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
    }

    /** Writes it like a time of day whose hours go beyond 23, as in 36:00. */
    private static String elapsed(Duration duration) {
        Duration length = duration.abs();
        LocalTime withinTheHour = LocalTime.MIDNIGHT.plus(length.minusHours(length.toHours()));
        return String.format(
                Locale.ROOT,
                "%s%02d%s",
                duration.isNegative() ? "-" : "",
                length.toHours(),
                withinTheHour.toString().substring(2));
    }

    private static Object numberOf(BigDecimal number, Format format) {
        // A spreadsheet shows 15 digits, and stores 19.9 as 19.899999999999999.
        BigDecimal shown = (number.scale() > 0 ? number.round(new MathContext(15)) : number).stripTrailingZeros();
        if (format.codes().contains("%")) {
            return new NumberLiteral(shown.movePointRight(2).toPlainString() + "%", format.decimals());
        }
        String text = shown.toPlainString();
        return format.mask().matches("0[- 0]*0") && text.matches("\\d+")
                ? padded(text, format.mask())
                : new NumberLiteral(text, format.decimals());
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
