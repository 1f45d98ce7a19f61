package dev.greenroom.server.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import java.sql.BatchUpdateException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import net.ttddyy.dsproxy.ExecutionInfo;
import net.ttddyy.dsproxy.QueryInfo;
import net.ttddyy.dsproxy.listener.MethodExecutionContext;
import net.ttddyy.dsproxy.listener.MethodExecutionListener;
import net.ttddyy.dsproxy.listener.QueryExecutionListener;
import net.ttddyy.dsproxy.proxy.ParameterSetOperation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.StringUtils;

/** Adds each statement to its owner's timeline. It does so when the statement starts, so that one which hangs is there too. */
record StatementRecorder(ObservedApplication application) implements QueryExecutionListener, MethodExecutionListener {

    private static final String RECORDED = Event.Sql.class.getName();
    private static final int MOST_PARAMETERS = 30;
    private static final int LONGEST_PARAMETER = 200;
    private static final int LONGEST_STATEMENT = 20_000;

    @Override
    public void beforeQuery(ExecutionInfo execution, List<QueryInfo> queries) {
        Work work = application.currentWork();
        Timeline timeline = work == null ? null : work.activity().timeline();
        if (work == null || timeline == null || queries.isEmpty()) {
            return;
        }
        String sql = queries.size() == 1
                ? queries.get(0).getQuery()
                : queries.stream().map(QueryInfo::getQuery).collect(joining("; "));
        SqlSecrets secrets = SqlSecrets.in(sql);
        secrets.literals().forEach(timeline::hide);
        List<List<ParameterSetOperation>> rows = queries.get(0).getParametersList();
        if (secrets.hasSecretParameter()) {
            rows.stream()
                    .flatMap(List::stream)
                    .filter(parameter ->
                            secrets.isSecret(placeOf(parameter)) && valueOf(parameter) instanceof CharSequence)
                    .forEach(parameter -> timeline.hide(String.valueOf(valueOf(parameter))));
        }
        List<String> parameters = rows.stream()
                .limit(1)
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(StatementRecorder::placeOf))
                .limit(MOST_PARAMETERS)
                .map(parameter -> describe(valueOf(parameter), placeOf(parameter), secrets))
                .toList();
        Event.Sql statement = new Event.Sql(
                System.nanoTime(),
                work.request(),
                StringUtils.truncate(sql, LONGEST_STATEMENT),
                parameters,
                new CompletableFuture<>());
        timeline.statements().add(statement);
        execution.addCustomValue(RECORDED, statement);
    }

    @Override
    public void afterQuery(ExecutionInfo execution, List<QueryInfo> queries) {
        Event.Sql statement = execution.getCustomValue(RECORDED, Event.Sql.class);
        if (statement != null) {
            Throwable failure = execution.getThrowable();
            // A batch's own message quotes its statement with the values filled in.
            Throwable cause = failure instanceof BatchUpdateException batch && batch.getNextException() != null
                    ? batch.getNextException()
                    : failure;
            statement
                    .outcome()
                    .complete(new Event.SqlOutcome(
                            Duration.ofNanos(System.nanoTime() - statement.started()),
                            cause == null ? null : String.valueOf(cause.getMessage())));
        }
    }

    @Override
    public void beforeMethod(MethodExecutionContext call) {}

    /** Some drivers, such as H2's, refuse a bad statement when it is prepared, so that it is never executed. */
    @Override
    public void afterMethod(MethodExecutionContext call) {
        if (call.getThrown() != null
                && call.getMethod().getName().startsWith("prepare")
                && call.getMethodArgs()[0] instanceof String sql) {
            ExecutionInfo refused = new ExecutionInfo();
            refused.setThrowable(call.getThrown());
            List<QueryInfo> queries = List.of(new QueryInfo(sql));
            beforeQuery(refused, queries);
            afterQuery(refused, queries);
        }
    }

    /** From 1, or 0 for a parameter that is set by name. */
    private static int placeOf(ParameterSetOperation parameter) {
        return parameter.getArgs()[0] instanceof Integer place ? place : 0;
    }

    private static @Nullable Object valueOf(ParameterSetOperation parameter) {
        return parameter.getMethod().getName().matches("setNull|registerOutParameter")
                ? null
                : parameter.getArgs()[1];
    }

    private static String describe(@Nullable Object value, int place, SqlSecrets secrets) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (secrets.isSecret(place) || (secrets.isUnnamed(place) && value instanceof CharSequence)) {
            return "****";
        }
        if (value instanceof CharSequence text) {
            // Half a secret could not be masked later.
            return text.length() > LONGEST_PARAMETER ? "(" + text.length() + " characters)" : "'" + text + "'";
        }
        return BeanUtils.isSimpleValueType(value.getClass())
                ? value.toString()
                : "(" + value.getClass().getSimpleName() + ")";
    }
}
