package dev.greenroom.evidence.internal.server;

import static java.util.stream.Collectors.joining;

import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Picks what most likely made a test fail out of what the server did for it. A healthy server yields nothing. */
public final class ServerFindings {

    /** From the most telling to the least. */
    private enum Rank {
        SERVER_ERROR,
        STILL_RUNNING,
        REFUSED,
        REDIRECTED,
        MISSING_FILE
    }

    private record Finding(Rank rank, long started, List<String> lines) {}

    /** Work that is younger than this is not yet suspected of hanging. */
    public static final Duration SLOW = Duration.ofMillis(250);

    private static final int MOST = 3;

    /** What a browser asks for of its own accord. */
    private static final Pattern UNASKED =
            Pattern.compile("favicon|apple-touch-icon|/\\.well-known/appspecific/|\\.map$");

    private static final Pattern FILE = Pattern.compile("(?i)\\.(png|jpe?g|gif|svg|webp|avif|ico|woff2?|ttf|otf)$");

    private final Timeline timeline;
    private final List<Activity.Running> running;
    private final ApplicationCode code;
    private final List<Exchange> requests;

    public ServerFindings(Timeline timeline, List<Activity.Running> running, ApplicationCode code) {
        this.timeline = timeline;
        this.running = running;
        this.code = code;
        this.requests = timeline.requests().all();
    }

    /** A paragraph for each finding, the latest of equals first. */
    public String describe() {
        List<Finding> findings = new ArrayList<>();
        requests.stream()
                .filter(request -> !UNASKED.matcher(request.path()).find())
                .forEach(request -> inRequest(request).ifPresent(findings::add));
        findings.addAll(outsideRequests());
        new Redirects(requests)
                .unexpected()
                .forEach((request, text) -> findings.add(new Finding(
                        Rank.REDIRECTED,
                        request.started(),
                        Stream.concat(Stream.of(text), Stream.ofNullable(request.remark()))
                                .toList())));
        List<String> all = findings.stream()
                .sorted(Comparator.comparing(Finding::rank).thenComparing(Finding::started, Comparator.reverseOrder()))
                .map(finding -> finding.lines().stream()
                        .map(line -> StringUtils.truncate(timeline.mask(line), 400))
                        .collect(joining("\n")))
                .distinct()
                .toList();
        return all.stream().limit(MOST).collect(joining("\n"))
                + (all.size() > MOST ? "\nand " + (all.size() - MOST) + " more" : "");
    }

    private Optional<Finding> inRequest(Exchange request) {
        int status = request.status();
        if (request.isUnanswered()) {
            return Optional.of(request)
                    .filter(any -> request.duration().compareTo(SLOW) >= 0)
                    .map(this::stillRunning);
        }
        if (wasGivenUpOn(request)) {
            return Optional.of(stillRunning(request));
        }
        boolean refused = status / 100 == 4;
        if (refused && (request.kind() == Exchange.Kind.SEEDING || wasChallenge(request))) {
            return Optional.empty();
        }
        List<String> lines = new ArrayList<>(List.of(request.outcome()));
        Optional.ofNullable(request.location() == null ? request.remark() : null)
                .ifPresent(lines::add);
        // These only repeat the status: the first for a missing file, the second on the way to a sign-in.
        exceptionsOf(request)
                .filter(thrown -> thrown.task() == null)
                .filter(thrown ->
                        !thrown.exception().getClass().getSimpleName().matches("No(Resource|Handler)FoundException"))
                .filter(thrown -> !thrown.leadsToSignIn())
                .min(Comparator.comparing(Event.Thrown::onlyLogged))
                .ifPresent(thrown -> lines.addAll(code.describe(thrown.exception(), timeline)));
        // An exception at a commit, or in binding an argument, has no frame of the application's own.
        if (request.failedController() != null
                && lines.size() > 1
                && lines.stream().noneMatch(line -> line.startsWith("at "))) {
            lines.add("in " + request.failedController());
        }
        lines.addAll(failedSql(request, lines));
        if (refused) {
            return Optional.of(new Finding(
                    FILE.matcher(request.path()).find() ? Rank.MISSING_FILE : Rank.REFUSED, request.started(), lines));
        }
        return status >= 500 || lines.size() > 1
                ? Optional.of(new Finding(Rank.SERVER_ERROR, request.started(), lines))
                : Optional.empty();
    }

    /** WebFlux ends a request when its client stops waiting. That is usual if the test left the page, or the page asked again. */
    private boolean wasGivenUpOn(Exchange request) {
        return request.status() == 0
                && request.path().startsWith("/")
                && request.duration().compareTo(SLOW) >= 0
                && requests.stream()
                        .filter(later -> later.started() - request.started() > 0)
                        .noneMatch(later ->
                                later.kind().loadsAPage() || later.path().equals(request.path()));
    }

    /** HTTP authentication, or an expired token, costs one 401 before the same request succeeds. */
    private boolean wasChallenge(Exchange request) {
        return request.status() == 401
                && requests.stream()
                        .anyMatch(later -> later.started() - request.started() > 0
                                && later.toString().equals(request.toString())
                                && later.status() != 401);
    }

    private Stream<Event.Thrown> exceptionsOf(@Nullable Exchange request) {
        return timeline.exceptions().all().stream().filter(thrown -> thrown.request() == request);
    }

    /** The first that failed, since PostgreSQL refuses all that follow in its transaction. What has been said is not repeated. */
    private List<String> failedSql(@Nullable Exchange request, List<String> said) {
        return timeline.statements().all().stream()
                .filter(statement ->
                        statement.request() == request && statement.failure().isPresent())
                .limit(1)
                .flatMap(statement -> {
                    String sql = ApplicationCode.oneLine(statement.sql(), timeline);
                    String failure = ApplicationCode.oneLine(
                            statement
                                    .failure()
                                    .orElseThrow()
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                            timeline);
                    boolean known = said.stream().anyMatch(line -> line.contains(failure));
                    return known ? Stream.of("in SQL: " + sql) : Stream.of("SQL failed: " + failure, "in SQL: " + sql);
                })
                .toList();
    }

    private Finding stillRunning(Exchange request) {
        List<String> lines = new ArrayList<>(List.of(request.outcome() + " after " + inSeconds(request.duration())));
        running.stream()
                .filter(each -> each.work().request() == request)
                .findFirst()
                .ifPresent(each -> lines.addAll(whereItStands(each)));
        return new Finding(Rank.STILL_RUNNING, request.started(), lines);
    }

    private List<String> whereItStands(Activity.Running work) {
        StackTraceElement[] stack = work.thread().getStackTrace();
        List<String> lines = new ArrayList<>();
        Optional<StackTraceElement> own = code.firstFrameIn(stack);
        // The lowest frames of a wait are the same for every lock and socket.
        Stream.of(stack)
                .takeWhile(frame -> !own.equals(Optional.of(frame)))
                .filter(frame -> !frame.getClassName()
                        .matches("(jdk|sun)\\..*|java\\.util\\.concurrent\\.locks\\.(Abstract|LockSupport).*"))
                .findFirst()
                .ifPresent(frame -> lines.add("in " + ApplicationCode.nameOf(frame)));
        own.ifPresent(frame -> lines.add("at " + ApplicationCode.nameOf(frame)));
        timeline.statements().all().stream()
                .filter(statement -> statement.request() == work.work().request()
                        && !statement.outcome().isDone())
                .findFirst()
                .ifPresent(statement -> lines.add("in SQL: " + ApplicationCode.oneLine(statement.sql(), timeline)));
        return lines;
    }

    /** The tasks of all requests, and what happened on the test's own thread. */
    private List<Finding> outsideRequests() {
        List<Finding> findings = new ArrayList<>();
        for (Event.Thrown thrown : timeline.exceptions().all()) {
            if (thrown.task() != null || thrown.request() == null) {
                List<String> lines = new ArrayList<>(List.of(sourceOf(thrown)));
                lines.addAll(code.describe(thrown.exception(), timeline));
                findings.add(new Finding(Rank.SERVER_ERROR, thrown.started(), lines));
            }
        }
        List<String> ownSql = failedSql(null, List.of());
        if (!ownSql.isEmpty()) {
            findings.add(new Finding(Rank.SERVER_ERROR, timeline.started(), ownSql));
        }
        for (Activity.Running work : running) {
            Exchange request = work.work().request();
            Duration age = Duration.ofNanos(System.nanoTime() - work.started());
            if ((request == null || request.hasEnded()) && age.compareTo(SLOW) >= 0) {
                List<String> lines = new ArrayList<>(
                        List.of("A task" + startedBy(request) + " is still running after " + inSeconds(age)));
                lines.addAll(whereItStands(work));
                findings.add(new Finding(Rank.STILL_RUNNING, work.started(), lines));
            }
        }
        return findings;
    }

    private static String sourceOf(Event.Thrown thrown) {
        return thrown.task() == null ? "An error was logged" : thrown.task() + startedBy(thrown.request()) + " failed";
    }

    private static String startedBy(@Nullable Exchange request) {
        return request == null ? "" : ", started by " + request + ",";
    }

    private static String inSeconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", (double) time.toMillis() / 1000);
    }
}
