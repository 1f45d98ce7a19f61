package dev.greenroom.file.internal;

import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Reads the text format of PostgreSQL's COPY, which has tabs, no quotes, backslash escapes and {@code \N} for null. */
final class CopyTextReader {

    private static final Pattern NULL_CELL = Pattern.compile("(?md)\\t\\\\N(\\t|$)|^\\\\N\\t");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.?)");
    private static final String ESCAPED = "\\bfnrtv";
    private static final String MEANT = "\\\b\f\n\r\t\u000B";
    private static final String END_OF_DATA = "\\.";

    /** A quoted header, a quoted empty cell or a doubled quote in quotes. */
    private static final Pattern CSV_QUOTING = Pattern.compile("(?md)\\A\"|(^|\\t)\"([^\\t\\n\"]*+\")?\"");

    private CopyTextReader() {}

    /** Without a null, nothing tells this format from tab-separated values, in which a backslash is text. */
    static boolean recognizes(String text) {
        return text.contains("\\N")
                && NULL_CELL.matcher(text).find()
                && !CSV_QUOTING.matcher(text).find()
                && ESCAPE.matcher(text)
                        .results()
                        .allMatch(escape -> !escape.group(1).isEmpty() && (ESCAPED + "N.").contains(escape.group(1)))
                && rowsOf(text)
                                .filter(row -> !row.isEmpty())
                                .map(CopyTextReader::tabsIn)
                                .distinct()
                                .count()
                        == 1;
    }

    static CellGrid read(String text) {
        CellGrid grid = new CellGrid(FileLimits.withRoomForHeaders());
        long number = 0;
        for (Iterator<String> rows = rowsOf(text).iterator(); rows.hasNext(); ) {
            String row = rows.next();
            FileLimits.check(tabsIn(row), FileLimits.SEPARATORS, "separators in one row");
            grid.add(
                    ++number,
                    Arrays.asList(Stream.of(row.split("\t", -1))
                            .map(CopyTextReader::valueOf)
                            .toArray()));
        }
        return grid;
    }

    private static Stream<String> rowsOf(String text) {
        return text.lines().filter(line -> !line.equals(END_OF_DATA));
    }

    private static int tabsIn(String row) {
        return StringUtils.countOccurrencesOf(row, "\t");
    }

    private static Object valueOf(String cell) {
        if (cell.equals(NullWord.ESCAPE.toString())) {
            return NullWord.ESCAPE;
        }
        return ESCAPE.matcher(cell).replaceAll(escape -> {
            int known = ESCAPED.indexOf(escape.group(1));
            return Matcher.quoteReplacement(known < 0 ? escape.group() : MEANT.substring(known, known + 1));
        });
    }
}
