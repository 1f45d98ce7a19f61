package dev.greenroom.evidence.internal.log;

import dev.greenroom.runtime.internal.timeline.Event;
import dev.greenroom.runtime.internal.timeline.Latest;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Adds each log line to the timeline of the test that it was logged for, and keeps the latest of those that have no owner. */
public final class LogLines {

    private static final int LONGEST = 20_000;

    /** The JVM has one logging system, whichever run is going on. */
    private static final Latest<Event.LogLine> UNOWNED = new Latest<>(2_000);

    private LogLines() {}

    /** Returns a supplier of the lines without an owner that are logged from now on. Boot resets the logging for each context. */
    public static Supplier<List<Event.LogLine>> listen() {
        String system = LoggerFactory.getILoggerFactory().getClass().getName();
        if (system.startsWith("ch.qos.logback.")) {
            LogbackAppender.attach();
        } else if (system.startsWith("org.apache.logging.")
                && ClassUtils.isPresent("org.apache.logging.log4j.core.Logger", null)) {
            Log4jAppender.attach();
        }
        long before = UNOWNED.total();
        return () -> UNOWNED.after(before);
    }

    static void add(String level, String logger, String message, @Nullable Throwable thrown) {
        if (logger.equals("org.springframework.test.context.TestContextManager")) {
            return; // it repeats the test's own failure
        }
        Work work = Work.forLogLine(thrown);
        StringWriter text = new StringWriter().append(message);
        if (thrown != null) {
            thrown.printStackTrace(new PrintWriter(text.append('\n')));
        }
        String whole = text.toString().stripTrailing();
        Event.LogLine line = new Event.LogLine(
                System.nanoTime(),
                work == null ? null : work.request(),
                Instant.now(),
                level,
                Thread.currentThread().getName(),
                logger,
                whole.length() > LONGEST ? StringUtils.truncate(Secrets.mask(whole), LONGEST) : whole);
        if (work == null) {
            UNOWNED.add(line);
            return;
        }
        work.record(timeline -> {
            timeline.logLines().add(line);
            if (thrown != null && level.matches("ERROR|FATAL")) {
                timeline.add(new Event.Thrown(line.started(), work.request(), thrown, null, true));
            }
        });
    }
}
