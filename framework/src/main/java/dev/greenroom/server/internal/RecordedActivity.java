package dev.greenroom.server.internal;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.server.ServerActivity;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The public view of the running test's timeline. */
public final class RecordedActivity implements ServerActivity {

    private record Served(String method, String path, int status, List<Query> queries) implements Request {

        @Override
        public String toString() {
            return method + " " + path + " (" + status + ", " + queries.size()
                    + (queries.size() == 1 ? " query)" : " queries)");
        }
    }

    /** A failed assertion prints it. */
    private record Executed(String sql, Timeline timeline) implements Query {

        @Override
        public String toString() {
            return timeline.mask(sql);
        }
    }

    /** The name of the bean that observes requests, on either web stack. */
    public static final String REQUEST_OBSERVER = "greenroomRequestObserver";

    private final Timeline timeline;

    private RecordedActivity(Timeline timeline) {
        this.timeline = timeline;
    }

    public static ServerActivity of(RunningTest test) {

        // With no application, an empty list would pass every limit.
        if (!test.context().containsBean(REQUEST_OBSERVER)) {
            throw ServerProperties.notObserved("ServerActivity", test.context().getEnvironment());
        }
        return new RecordedActivity(Activity.timelineOf(test));
    }

    @Override
    public List<Request> requests() {
        if (timeline.requests().dropped() + timeline.statements().dropped() > 0) {
            throw LabelledMessage.of("This test has caused more than ServerActivity can list")
                    .line("Requests", timeline.requests().total())
                    .line("Queries", timeline.statements().total())
                    .action("split the test, or look at its timeline in the report for a statement that runs in a loop")
                    .asIllegalState();
        }
        Map<@Nullable Exchange, List<Query>> queries = new HashMap<>();
        timeline.statements()
                .all()
                .forEach(statement -> queries.computeIfAbsent(statement.request(), any -> new ArrayList<>())
                        .add(new Executed(statement.sql(), timeline)));
        return timeline.requests().all().stream()
                .filter(request -> request.path().startsWith("/"))
                .<Request>map(request -> new Served(
                        request.method(),
                        request.path(),
                        request.status(),
                        List.copyOf(queries.getOrDefault(request, List.of()))))
                .toList();
    }
}
