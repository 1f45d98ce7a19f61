package dev.greenroom.file.internal;

import dev.greenroom.support.internal.Secrets;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** A value and its place in a file. */
record FileCell(Sheet sheet, Sheet.Line line, String header, Object value) {

    private static final Pattern SPECIAL_VALUE = Pattern.compile("(?i)-?infinity|nan|now|today|tomorrow|yesterday");

    FileCell with(Object other) {
        return new FileCell(sheet, line, header, other);
    }

    String text() {
        return value.toString().strip();
    }

    /** For a column that cannot hold text. */
    boolean spellsNull() {
        return value instanceof NullWord || text().equalsIgnoreCase("null") || text().equals("\\N");
    }

    /** PostgreSQL's words for special values, and a dataset's references. */
    boolean isLeftToTheDatabase() {
        return text().startsWith("@") || SPECIAL_VALUE.matcher(text()).matches();
    }

    boolean isSecret() {
        return Secrets.isSecretName(header);
    }

    IllegalArgumentException problem(String what, String action) {
        return sheet.problem(
                        (isSecret() ? "A value " : "\"" + StringUtils.truncate(text(), 60) + "\" ") + what,
                        line,
                        header)
                .action(action)
                .asIllegalArgument();
    }
}
