package dev.greenroom.server.internal.jdbc;

import dev.greenroom.support.internal.Secrets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the parameters and literals of a statement that go with a column or function whose name suggests a secret. */
final class SqlSecrets {

    private static final Pattern TOKEN =
            Pattern.compile("--.*|/\\*(?s:.*?)\\*/|'(?:[^']++|'')*+'|\"[^\"]*\"|[\\w$]+|\\?\\??|[(),;]");
    private static final Pattern INSERT = Pattern.compile("(?i)\\binsert\\b");
    private static final Set<String> CLAUSES =
            Set.of(",", ";", "select", "from", "where", "and", "or", "set", "on", "limit", "offset");

    private final BitSet secret = new BitSet();
    private final BitSet unnamed = new BitSet();
    private final List<String> literals = new ArrayList<>();
    private final List<String> tokens;

    private SqlSecrets(List<String> tokens) {
        this.tokens = tokens;
    }

    static SqlSecrets in(String sql) {
        if (!Secrets.isSecretName(sql) && !INSERT.matcher(sql).find()) {
            return new SqlSecrets(List.of());
        }
        SqlSecrets found = new SqlSecrets(TOKEN.matcher(sql)
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.matches("(?s)--.*|/\\*.*"))
                .toList());
        found.scan();
        return found;
    }

    /** Places count from 1. */
    boolean isSecret(int place) {
        return secret.get(place);
    }

    boolean hasSecretParameter() {
        return !secret.isEmpty();
    }

    /** Whether it is inserted into a column that the statement does not name, which could be any. */
    boolean isUnnamed(int place) {
        return unnamed.get(place);
    }

    List<String> literals() {
        return literals;
    }

    /** A value is secret if the expression around it has a secret name, or its place in a row is that of a secret column. */
    private void scan() {
        List<Boolean> columns = List.of();
        Deque<Boolean> enclosing = new ArrayDeque<>();
        boolean named = false;
        boolean inserting = false;
        int rowDepth = -1;
        int column = 0;
        int place = 0;
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i).toLowerCase(Locale.ROOT);
            if (token.equals("insert")) {
                inserting = true;
                columns = columnsAfter(i);
            } else if (inserting && rowDepth < 0 && (token.equals("values") || token.equals("select"))) {
                rowDepth = enclosing.size() + (token.equals("values") ? 1 : 0);
                column = 0;
            } else if (enclosing.size() <= rowDepth
                    && List.of("from", "on", "returning", ";").contains(token)) {
                // An INSERT that selects from arrays or a VALUES list may pair them with its columns in any way.
                inserting = token.equals("from");
                columns = List.of();
                rowDepth = inserting ? rowDepth : -1;
            }
            if (token.equals("(")) {
                enclosing.push(named);
                column = enclosing.size() == rowDepth ? 0 : column;
            } else if (token.equals(")")) {
                named = !enclosing.isEmpty() && enclosing.pop();
            } else if (CLAUSES.contains(token) || token.equals("values")) {
                named = enclosing.contains(true)
                        || (token.equals(",") && named && enclosing.size() > Math.max(0, rowDepth));
                column += token.equals(",") && enclosing.size() == rowDepth ? 1 : 0;
            } else if (token.equals("?") || token.startsWith("'")) {
                boolean inRow = rowDepth >= 0;
                boolean isSecret = named || (inRow && column < columns.size() && columns.get(column));
                if (token.equals("?")) {
                    secret.set(++place, isSecret);
                    unnamed.set(place, inRow && columns.isEmpty());
                } else if (isSecret) {
                    literals.add(tokens.get(i).substring(1, tokens.get(i).length() - 1));
                }
            } else {
                named |= Secrets.isSecretName(token);
            }
        }
    }

    /** For each column that an INSERT lists, whether it is secret. */
    private List<Boolean> columnsAfter(int insert) {
        return tokens.subList(insert, tokens.size()).stream()
                .takeWhile(token -> !token.matches("(?i)values|select|\\)"))
                .dropWhile(token -> !token.equals("("))
                .filter(token -> !token.equals("(") && !token.equals(","))
                .map(Secrets::isSecretName)
                .toList();
    }
}
