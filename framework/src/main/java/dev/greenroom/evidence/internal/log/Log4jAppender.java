package dev.greenroom.evidence.internal.log;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;

/** Passes Log4j2's lines on. With asynchronous loggers that happens on Log4j's own thread, so that they have no owner. */
final class Log4jAppender extends AbstractAppender {

    private static final String NAME = "greenroom";

    private Log4jAppender() {
        super(NAME, null, null, true, org.apache.logging.log4j.core.config.Property.EMPTY_ARRAY);
    }

    static synchronized void attach() {
        if (LogManager.getContext(false) instanceof org.apache.logging.log4j.core.LoggerContext context
                && !context.getConfiguration().getRootLogger().getAppenders().containsKey(NAME)) {
            Log4jAppender appender = new Log4jAppender();
            appender.start();
            context.getConfiguration().getRootLogger().addAppender(appender, null, null);
            context.updateLoggers();
        }
    }

    @Override
    public void append(LogEvent event) {
        LogLines.add(
                event.getLevel().name(),
                event.getLoggerName(),
                event.getMessage().getFormattedMessage(),
                event.getThrown());
    }
}
