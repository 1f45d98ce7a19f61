package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.ttddyy.dsproxy.ExecutionInfo;
import net.ttddyy.dsproxy.QueryInfo;
import net.ttddyy.dsproxy.listener.MethodExecutionContext;
import net.ttddyy.dsproxy.listener.MethodExecutionListener;
import net.ttddyy.dsproxy.listener.QueryExecutionListener;
import org.jspecify.annotations.Nullable;

/** Tells, from their SQL alone, what one connection's statements have written once that is committed. It sees no trigger or function. */
public final class WriteStatements implements QueryExecutionListener, MethodExecutionListener {

    /**
     * What one statement wrote.
     *
     * @param command {@code INSERT}, {@code UPDATE}, {@code DELETE}, {@code MERGE}, {@code TRUNCATE}, or that of a DDL statement
     * @param table empty for DDL
     * @param rows 1 if the driver does not say
     */
    public record Write(String command, String table, long rows) {}

    /** Is asked when a statement runs, and returns what is to be done with its write once that is committed. */
    public interface Witness {
        @Nullable
        Runnable saw(Write write);
    }

    private static final String NAME = "(?:\"[^\"]+\"|[\\p{L}_][\\p{L}\\p{N}_$]*+)";
    private static final Pattern TEXT = Pattern.compile("'(?:[^']++|'')*+'|--.*|/\\*(?s:.*?)\\*/");
    private static final Pattern OF_ROWS = Pattern.compile(
            "(?i)(?:^|[;()])\\s*(insert(?=\\s+into)|delete(?=\\s+from)|merge(?=\\s+into)|update|truncate)\\s+"
                    + "(?:(?:into|from|table)\\s+)?(?:only\\s+)?(" + NAME + "(?:\\." + NAME + ")?)");

    /** Hibernate creates and drops temporary tables whose names start with HT_ or HTE_. */
    private static final Pattern OF_SCHEMA = Pattern.compile(
            "(?i)(?:^|;)\\s*((?:create|alter|drop)\\s+(?:or\\s+replace\\s+)?+(?!temp|local|global)\\w++)(?!\\s+(?:if\\s+exists\\s+)?hte?_)");

    private final Connection connection;
    private final BooleanSupplier isWanted;
    private final Witness witness;
    private final List<Runnable> uncommitted = new ArrayList<>();

    public WriteStatements(Connection connection, BooleanSupplier isWanted, Witness witness) {
        this.connection = connection;
        this.isWanted = isWanted;
        this.witness = witness;
    }

    static List<Write> in(String sql, long rows) {
        String code = TEXT.matcher(sql).replaceAll(" ");
        return Stream.concat(
                        OF_ROWS.matcher(code)
                                .results()
                                .map(found -> new Write(
                                        found.group(1).toUpperCase(Locale.ROOT), plain(found.group(2)), rows)),
                        OF_SCHEMA
                                .matcher(code)
                                .results()
                                .map(found -> new Write(
                                        found.group(1).toUpperCase(Locale.ROOT).replaceAll("\\s+", " "), "", 1)))
                .filter(write -> write.rows() > 0 || write.command().equals("TRUNCATE"))
                .toList();
    }

    private static String plain(String table) {
        return Pattern.compile(NAME)
                .matcher(table)
                .results()
                .map(MatchResult::group)
                .map(part ->
                        part.startsWith("\"") ? part.substring(1, part.length() - 1) : part.toLowerCase(Locale.ROOT))
                .collect(joining("."))
                .replaceFirst("^public\\.", "");
    }

    @Override
    public void beforeQuery(ExecutionInfo execution, List<QueryInfo> queries) {}

    @Override
    public void afterQuery(ExecutionInfo execution, List<QueryInfo> queries) {
        if (execution.isSuccess() && isWanted.getAsBoolean()) {
            long rows = 1;
            if (execution.getResult() instanceof Number count) {
                rows = count.longValue();
            } else if (execution.getResult() instanceof int[] counts && queries.size() == 1) {
                rows = IntStream.of(counts)
                        .mapToLong(count -> count < 0 ? 1 : count)
                        .sum();
            }
            for (QueryInfo query : queries) {
                in(query.getQuery(), query.getQuery().contains(";") ? Math.max(1, rows) : rows).stream()
                        .flatMap(write -> Stream.ofNullable(witness.saw(write)))
                        .forEach(uncommitted::add);
            }
            if (!uncommitted.isEmpty() && isAutoCommit()) {
                committed();
            }
        }
    }

    private boolean isAutoCommit() {
        try {
            return connection.getAutoCommit();
        } catch (SQLException closed) {
            return true;
        }
    }

    private void committed() {
        uncommitted.forEach(Runnable::run);
        uncommitted.clear();
    }

    @Override
    public void beforeMethod(MethodExecutionContext call) {}

    @Override
    public void afterMethod(MethodExecutionContext call) {
        String method = call.getMethod().getName();
        if (method.equals("rollback") && call.getMethod().getParameterCount() == 0) {
            uncommitted.clear();
        } else if (call.getThrown() == null
                && (method.equals("commit") || (method.equals("setAutoCommit") && isAutoCommit()))) {
            committed();
        }
    }
}
