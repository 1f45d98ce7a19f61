package dev.greenroom.cleanup.internal.triggers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The statements of one SQL string, as far as they can take a connection's mark away. */
final class SqlScript {

    /** Most SQL has none of these words, and is not looked at further. */
    private static final Pattern WORDS = Pattern.compile("(?i)\\b(commit|end|rollback|abort|reset|discard)\\b");

    private static final Pattern QUOTES_AND_COMMENTS = Pattern.compile(
            "(?s)\\b[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\"|(?<![\\w$])(\\$\\w*\\$).*?\\1|--[^\\r\\n]*+|/\\*.*?\\*/");

    private static final Pattern COMMITS = Pattern.compile("(commit|end)\\b.*");
    private static final Pattern ROLLS_BACK = Pattern.compile("(rollback|abort)\\b.*");
    private static final Pattern TO_A_SAVEPOINT = Pattern.compile("rollback.* to\\b.*");
    private static final Pattern RESETS = Pattern.compile("(reset|discard) all");

    private final List<String> statements = new ArrayList<>();

    SqlScript(String sql) {
        if (WORDS.matcher(sql).find()) {
            for (String statement :
                    QUOTES_AND_COMMENTS.matcher(sql).replaceAll(" ").split(";", -1)) {
                if (!statement.isBlank()) {
                    statements.add(statement.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT));
                }
            }
        }
    }

    /** Whether the mark may be an earlier one afterwards. */
    boolean unsettles() {
        return first(COMMITS) < statements.size()
                || first(ROLLS_BACK) < statements.size()
                || first(RESETS) < statements.size();
    }

    /** Whether it ends its transaction, and goes on. */
    boolean endsMidway() {
        for (int i = 0; i < statements.size() - 1; i++) {
            if (is(i, COMMITS) || (is(i, ROLLS_BACK) && !is(i, TO_A_SAVEPOINT))) {
                return true;
            }
        }
        return false;
    }

    /** Whether it resets the session's settings, and goes on. */
    boolean resetsMidway() {
        return first(RESETS) < statements.size() - 1;
    }

    /** Whether what was set just before it is committed, and not rolled back. */
    boolean commitsFirst() {
        return first(COMMITS) < first(ROLLS_BACK);
    }

    private int first(Pattern kind) {
        int index = 0;
        while (index < statements.size() && !is(index, kind)) {
            index++;
        }
        return index;
    }

    private boolean is(int index, Pattern kind) {
        return kind.matcher(statements.get(index)).matches();
    }
}
