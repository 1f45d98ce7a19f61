package dev.greenroom.evidence.internal;

import static java.util.stream.Collectors.joining;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Logback's latest lines. Lines from parallel tests are mixed, because a request does not identify its test. */
final class RecentLogLines extends AppenderBase<ILoggingEvent> {

    private static final int MOST = 5_000;
    private static final RecentLogLines ONE = new RecentLogLines();

    private final Deque<String> lines = new ArrayDeque<>();
    private long total;

    private RecentLogLines() {}

    /** Returns a supplier of everything that is logged after this call. */
    static Supplier<String> mark() {
        synchronized (ONE) {
            // Boot resets Logback for each context that it starts.
            if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root && !root.isAttached(ONE)) {
                ONE.setContext(root.getLoggerContext());
                ONE.start();
                root.addAppender(ONE);
            }
            long start = ONE.total;
            return () -> ONE.since(start);
        }
    }

    private synchronized String since(long start) {
        return lines.stream().skip(Math.max(0, lines.size() - (total - start))).collect(joining());
    }

    @Override
    protected synchronized void append(ILoggingEvent event) {
        IThrowableProxy thrown = event.getThrowableProxy();
        lines.add(event.getInstant() + " " + event.getLevel() + " [" + event.getThreadName() + "] "
                + event.getLoggerName() + ": " + event.getFormattedMessage() + "\n"
                + (thrown == null ? "" : ThrowableProxyUtil.asString(thrown)));
        if (++total > MOST) {
            lines.remove();
        }
    }
}
