package dev.greenroom.runtime.internal.timeline;

import static java.util.stream.Collectors.joining;

import dev.greenroom.support.internal.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.NestedExceptionUtils;

/** What happened for one test. Each kind has a limit of its own, so that a loop of queries cannot push out an exception. */
public final class Timeline {

    private static final int MOST_SECRETS = 1_000;

    private final long started = System.nanoTime();
    private final Latest<Exchange> requests = new Latest<>(2_000);
    private final Latest<Event.Sql> statements = new Latest<>(10_000);
    private final Latest<Event.LogLine> logLines = new Latest<>(2_000);
    private final Latest<Event.Thrown> exceptions = new Latest<>(100);
    private final Set<String> secrets = ConcurrentHashMap.newKeySet();

    public long started() {
        return started;
    }

    public Latest<Exchange> requests() {
        return requests;
    }

    public Latest<Event.Sql> statements() {
        return statements;
    }

    public Latest<Event.LogLine> logLines() {
        return logLines;
    }

    public Latest<Event.Thrown> exceptions() {
        return exceptions;
    }

    /** An exception is kept once, however many layers wrap it and report it again. */
    public synchronized void add(Event.Thrown thrown) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(thrown.exception());
        if (exceptions.all().stream()
                .noneMatch(known -> known.request() == thrown.request()
                        && (thrown.onlyLogged() || !known.onlyLogged())
                        && NestedExceptionUtils.getMostSpecificCause(known.exception()) == root)) {
            exceptions.add(thrown);
        }
    }

    public void addAll(Timeline other) {
        other.requests.all().forEach(requests::add);
        other.statements.all().forEach(statements::add);
        other.logLines.all().forEach(logLines::add);
        other.exceptions.all().forEach(exceptions::add);
        secrets.addAll(other.secrets);
    }

    /** Whether it has nothing but log lines. */
    public boolean isQuiet() {
        return requests.total() + statements.total() + exceptions.total() == 0;
    }

    /** Says what was dropped, if anything was. */
    public Optional<String> cut() {
        String dropped = Stream.of(
                        Map.entry("requests", requests),
                        Map.entry("SQL statements", statements),
                        Map.entry("log lines", logLines),
                        Map.entry("exceptions", exceptions))
                .filter(kind -> kind.getValue().dropped() > 0)
                .map(kind -> kind.getValue().dropped() + " " + kind.getKey())
                .collect(joining(", "));
        return dropped.isEmpty() ? Optional.empty() : Optional.of("Cut: the earliest " + dropped + " were not kept");
    }

    /** Masks a value that is a secret in this test, such as a password that it typed. */
    public void hide(String secret) {
        if (secrets.size() < MOST_SECRETS && Secrets.isMaskable(secret)) {
            secrets.add(secret);
        }
    }

    /** All text that comes from a timeline goes through this before it is shown, and before it is shortened. */
    public String mask(String text) {
        return Secrets.maskInServerText(secrets.isEmpty() ? text : Secrets.maskKnown(text, secrets));
    }
}
