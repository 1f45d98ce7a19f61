package dev.greenroom.evidence.internal.server;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.greenroom.runtime.internal.attempt.TestSteps;
import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;

/** Arranges a timeline as a tree: steps, the requests that began in each, and under a request its SQL, log lines and exceptions. */
public final class TimelineLayout {

    /** A request that runs one statement this often most likely runs it for each row of another. */
    private static final int MANY_TIMES = 5;

    private final Timeline timeline;
    private final ApplicationCode code;

    public TimelineLayout(Timeline timeline, ApplicationCode code) {
        this.timeline = timeline;
        this.code = code;
    }

    private record Timed(long started, TimelineEntry entry) {}

    public List<TimelineEntry> entries(List<TestSteps.Step> steps) {
        List<Exchange> requests = timeline.requests().all();
        Set<Exchange> kept = Set.copyOf(requests);
        Map<Optional<Exchange>, List<Event>> events = Stream.of(
                        timeline.statements(), timeline.logLines(), timeline.exceptions())
                .<Event>flatMap(kind -> kind.all().stream())
                .collect(
                        groupingBy(event -> Optional.ofNullable(event.request()).filter(kept::contains)));
        List<Timed> loose =
                new ArrayList<>(ofEvents(events.getOrDefault(Optional.<Exchange>empty(), List.of()), false));
        requests.forEach(
                request -> loose.add(ofRequest(request, events.getOrDefault(Optional.of(request), List.of()))));
        return Stream.concat(
                        timeline.cut().stream()
                                .map(cut -> new TimelineEntry("note", 0, null, cut, "", false, 0, List.of())),
                        within(steps, loose).stream())
                .toList();
    }

    private List<TimelineEntry> within(List<TestSteps.Step> steps, List<Timed> loose) {
        List<Timed> rest = new ArrayList<>(loose);
        List<Timed> ofSteps = new ArrayList<>();
        for (TestSteps.Step step : steps) {
            Predicate<Timed> during = each -> each.started() - step.started() >= 0
                    && each.started() - step.started() <= step.duration().toNanos();
            List<TimelineEntry> inner =
                    within(step.children(), rest.stream().filter(during).toList());
            rest.removeIf(during);
            ofSteps.add(timed("step", step.started(), step.duration(), step.title(), "", step.failed(), 0, inner));
        }
        rest.addAll(ofSteps);
        return inOrder(rest);
    }

    private static List<TimelineEntry> inOrder(List<Timed> entries) {
        return entries.stream()
                .sorted(Comparator.comparingLong(Timed::started))
                .map(Timed::entry)
                .toList();
    }

    private Timed ofRequest(Exchange request, List<Event> events) {
        List<TimelineEntry> inner = inOrder(ofEvents(events, true));
        String title = request.outcome() + (request.location() == null ? "" : ", to " + request.location());
        boolean failed = request.status() >= 400
                || request.isUnanswered()
                || inner.stream().anyMatch(TimelineEntry::failed);
        return timed(
                "request",
                request.started(),
                request.duration(),
                title,
                requireNonNullElse(request.remark(), ""),
                failed,
                0,
                inner);
    }

    /** A statement that is repeated stands once, unless it failed. */
    private List<Timed> ofEvents(List<Event> events, boolean ofRequest) {
        Map<String, List<Event.Sql>> repeats = new HashMap<>();
        List<Timed> entries = new ArrayList<>();
        Set<Throwable> shown = new HashSet<>(); // one that is logged and then thrown on is there twice
        for (Event event : events) {
            if (event instanceof Event.Sql statement
                    && ofRequest
                    && statement.failure().isEmpty()) {
                repeats.computeIfAbsent(statement.sql(), any -> new ArrayList<>())
                        .add(statement);
            } else if (event instanceof Event.Sql statement) {
                entries.add(ofStatements(List.of(statement)));
            } else if (event instanceof Event.LogLine line) {
                String[] text = timeline.mask(line.message()).split("\\R", 2);
                String title = line.level() + " "
                        + line.logger().substring(line.logger().lastIndexOf('.') + 1) + ": " + text[0];
                entries.add(
                        timed("log", line.started(), null, title, text.length > 1 ? text[1] : "", false, 0, List.of()));
            } else if (event instanceof Event.Thrown thrown
                    && shown.add(NestedExceptionUtils.getMostSpecificCause(thrown.exception()))) {
                List<String> lines = code.describe(thrown.exception(), timeline);
                String detail = Stream.concat(
                                lines.stream().skip(1),
                                Stream.ofNullable(thrown.task()).map(task -> "in " + task))
                        .collect(joining("\n"));
                entries.add(timed("exception", thrown.started(), null, lines.get(0), detail, true, 0, List.of()));
            }
        }
        for (List<Event.Sql> same : repeats.values()) {
            if (same.size() >= MANY_TIMES) {
                entries.add(ofStatements(same));
            } else {
                same.forEach(statement -> entries.add(ofStatements(List.of(statement))));
            }
        }
        return entries;
    }

    private Timed ofStatements(List<Event.Sql> same) {
        Event.Sql first = same.get(0);
        Duration total = same.stream()
                .flatMap(statement -> Stream.ofNullable(statement.outcome().getNow(null)))
                .map(Event.SqlOutcome::duration)
                .reduce(Duration.ZERO, Duration::plus);
        String detail = Stream.of(
                        first.parameters().isEmpty() ? "" : "with " + String.join(", ", first.parameters()),
                        first.outcome().isDone() ? first.failure().orElse("") : "still running")
                .filter(line -> !line.isEmpty())
                .collect(joining("\n"));
        return timed(
                "sql",
                first.started(),
                total,
                first.sql(),
                detail,
                first.failure().isPresent(),
                same.size() > 1 ? same.size() : 0,
                List.of());
    }

    private Timed timed(
            String kind,
            long started,
            @Nullable Duration duration,
            String title,
            String detail,
            boolean failed,
            int times,
            List<TimelineEntry> inner) {
        return new Timed(
                started,
                new TimelineEntry(
                        kind,
                        Math.max(0, (started - timeline.started()) / 1_000_000),
                        duration == null ? null : duration.toMillis(),
                        StringUtils.truncate(timeline.mask(title), 2_000),
                        detail.isEmpty() ? "" : StringUtils.truncate(timeline.mask(detail), 2_000),
                        failed,
                        times,
                        inner));
    }
}
