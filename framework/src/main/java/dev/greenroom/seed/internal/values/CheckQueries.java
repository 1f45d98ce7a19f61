package dev.greenroom.seed.internal.values;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.rules.Check;
import dev.greenroom.database.internal.rules.ColumnRules;
import dev.greenroom.database.internal.rules.Expression;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has PostgreSQL try values against checks, so that nothing here needs to understand SQL. */
public final class CheckQueries {

    /** The values to try in a column, in order. */
    record Choice(Column column, List<@Nullable String> values) {

        Choice slice(int from, int to) {
            return new Choice(column, values.subList(from, Math.min(to, values.size())));
        }
    }

    /** Bounds the work on checks that nothing passes. */
    private static final int MOST_COMBINATIONS = 100_000;

    private static final int MOST_ERRORS = 400;

    private final SqlSession session;
    private int errors;

    public CheckQueries(SqlSession session) {
        this.session = session;
    }

    /** The value that a column's default has now. Empty if it is null or fails. */
    public Optional<String> defaultOf(ColumnRules column) {
        Expression value = column.defaultValue();
        try {
            return value == null
                    ? Optional.empty()
                    : Optional.ofNullable(guarded(
                                    "SELECT ARRAY[(" + value.forJdbc() + ")::"
                                            + column.column().type() + "::text]",
                                    List.of())
                            .get(0)
                            .get(0));
        } catch (SqlFailure e) {
            rethrowIfTemporary(e);
            return Optional.empty();
        }
    }

    /** Whether a row with these values passes those of the checks that it has all the columns for. */
    public boolean pass(Table table, Map<String, @Nullable String> values, List<Check> checks) {
        List<Choice> choices = values.keySet().stream()
                .map(name -> new Choice(table.column(name), Collections.singletonList(values.get(name))))
                .toList();
        return !passing(choices, checks, 1).isEmpty();
    }

    /** The first combinations that pass, each with a value for each choice. The last choice varies fastest. */
    List<List<@Nullable String>> passing(List<Choice> choices, List<Check> checks, int limit) {
        errors = 0;
        return search(choices, checks, limit);
    }

    private List<List<@Nullable String>> search(List<Choice> choices, List<Check> checks, int limit) {
        try {
            return query(choices, checks, limit);
        } catch (SqlFailure e) {
            rethrowIfTemporary(e);
            if (e.isBadStatement() && !checks.isEmpty()) {
                // Such a check, as of a table that this user may not read, is left to the insert.
                return search(
                        choices,
                        checks.size() == 1
                                ? List.of()
                                : checks.stream()
                                        .filter(check -> canRun(choices, check))
                                        .limit(checks.size() - 1L)
                                        .toList(),
                        limit);
            }
            return ++errors > MOST_ERRORS ? List.of() : searchHalves(choices, checks, limit);
        }
    }

    /** A value that makes a check throw must not hide the others. */
    private List<List<@Nullable String>> searchHalves(List<Choice> choices, List<Check> checks, int limit) {
        List<List<@Nullable String>> found = new ArrayList<>();
        choices.stream()
                .filter(choice -> choice.values().size() > 1)
                .findFirst()
                .ifPresent(choice -> {
                    int middle = choice.values().size() / 2;
                    for (Choice half : List.of(choice.slice(0, middle), choice.slice(middle, Integer.MAX_VALUE))) {
                        List<Choice> fewer = new ArrayList<>(choices);
                        fewer.set(choices.indexOf(choice), half);
                        if (found.size() < limit && errors <= MOST_ERRORS) {
                            found.addAll(search(fewer, checks, limit - found.size()));
                        }
                    }
                });
        return found;
    }

    private boolean canRun(List<Choice> choices, Check check) {
        try {
            query(choices, List.of(check), 0);
            return true;
        } catch (SqlFailure e) {
            rethrowIfTemporary(e);
            return !e.isBadStatement();
        }
    }

    /**
     * Each level adds a column and applies the checks that it completes. Its LIMIT keeps the planner from merging the levels, so
     * PostgreSQL backtracks through the values in their order, and stops at the first that pass.
     */
    private List<List<@Nullable String>> query(List<Choice> choices, List<Check> checks, int limit) {
        String sql = "SELECT ARRAY[]::text[] AS \"#\"";
        List<Object> parameters = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        for (Choice choice : choices) {
            Column column = choice.column();
            String earlier =
                    columns.stream().map(name -> ", " + Table.quote(name)).collect(joining());
            columns.add(column.name());
            String conditions = checks.stream()
                    .filter(check -> check.columns().contains(column.name()) && columns.containsAll(check.columns()))
                    .map(check -> " AND (" + check.condition().forJdbc() + ") IS NOT FALSE")
                    .collect(joining());
            sql = "SELECT * FROM (SELECT array_append(\"#\", \"#new\") AS \"#\", \"#new\"::" + column.type() + " AS "
                    + column.sql() + earlier + " FROM (SELECT unnest(?::text[]) AS \"#new\", * FROM (" + sql
                    + ") earlier) extended) typed WHERE true" + conditions + " LIMIT " + MOST_COMBINATIONS;
            parameters.add(0, choice.values());
        }
        return guarded("SELECT \"#\" FROM (" + sql + ") passed LIMIT " + limit, parameters);
    }

    /** An error must not end the transaction. */
    private List<List<@Nullable String>> guarded(String sql, List<Object> parameters) {
        session.queue("SAVEPOINT trial");
        try {
            List<List<@Nullable String>> rows = session.query(
                    row -> new ArrayList<@Nullable String>(SqlSession.texts(row, 1)), sql, parameters.toArray());
            session.queue("RELEASE SAVEPOINT trial");
            return rows;
        } catch (SqlFailure e) {
            rethrowIfTemporary(e);
            session.execute("ROLLBACK TO SAVEPOINT trial; RELEASE SAVEPOINT trial");
            throw e;
        }
    }

    private static void rethrowIfTemporary(SqlFailure failure) {
        if (failure.isTemporary()) {
            throw failure;
        }
    }
}
