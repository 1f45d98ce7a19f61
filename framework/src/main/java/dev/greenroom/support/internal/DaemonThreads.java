package dev.greenroom.support.internal;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Background threads that do not keep the JVM alive. */
public final class DaemonThreads {

    private DaemonThreads() {}

    /**
     * Starts work early. A failure is ignored, because the code that needs the result repeats the work and reports it.
     */
    public static Thread start(String name, Runnable work) {
        Thread thread = threads(name).newThread(work);
        thread.setUncaughtExceptionHandler((any, dropped) ->
                LoggerFactory.getLogger(DaemonThreads.class).debug("The early start of the {} failed", name));
        thread.start();
        return thread;
    }

    public static void await(Thread work) {
        try {
            work.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for " + work.getName(), e);
        }
    }

    private static ThreadFactory threads(String name) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("greenroom-" + name + "-");
        threads.setDaemon(true);
        return threads;
    }

    public static ScheduledThreadPoolExecutor scheduler(String name) {
        ScheduledThreadPoolExecutor scheduler = new ScheduledThreadPoolExecutor(1, threads(name));
        scheduler.setRemoveOnCancelPolicy(true);
        return scheduler;
    }
}
