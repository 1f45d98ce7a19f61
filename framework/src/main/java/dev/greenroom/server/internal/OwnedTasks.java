package dev.greenroom.server.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Hands a thread's work on to the tasks that it gives to Spring's executors. Schedulers are left out, because a job that repeats would
 * be the first caller's for good.
 */
public final class OwnedTasks implements BeanPostProcessor {

    private final ObservedApplication application;

    public OwnedTasks(ObservedApplication application) {
        this.application = application;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Executor) {
            follow(requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean));
        } else if (bean.getClass().getName().endsWith(".RequestMappingHandlerAdapter")) {
            follow(read(bean, "taskExecutor")); // it runs a controller's Callable, and need not be a bean
        }
        return bean;
    }

    /** Spring has no getter for an executor's decorator, which has to be kept. */
    private void follow(@Nullable Object executor) {
        if (executor == null || executor instanceof TaskScheduler) {
            return;
        }
        DirectFieldAccessor fields = new DirectFieldAccessor(executor);
        if (executor instanceof ConcurrentTaskExecutor) {
            follow(read(executor, "adaptedExecutor"));
        } else if (executor instanceof ThreadPoolTaskExecutor
                || executor instanceof SimpleAsyncTaskExecutor
                || executor instanceof TaskExecutorAdapter) {
            TaskDecorator own = (TaskDecorator) read(executor, "taskDecorator");
            if (!(own instanceof Decorator)) {
                fields.setPropertyValue("taskDecorator", new Decorator(application, own == null ? task -> task : own));
            }
        } else if (read(executor, "virtualThreadFactory") instanceof ThreadFactory threads) {
            Decorator decorator = new Decorator(application, task -> task);
            fields.setPropertyValue(
                    "virtualThreadFactory", (ThreadFactory) task -> threads.newThread(decorator.decorate(task)));
        } else if (executor.getClass().getName().startsWith("org.springframework.security.")) {
            follow(read(executor, "delegate"));
        }
    }

    private static @Nullable Object read(Object target, String field) {
        DirectFieldAccessor fields = new DirectFieldAccessor(target);
        return fields.isReadableProperty(field) ? fields.getPropertyValue(field) : null;
    }

    private record Decorator(ObservedApplication application, TaskDecorator own) implements TaskDecorator {

        @Override
        public Runnable decorate(Runnable task) {
            Runnable decorated = own.decorate(task);
            Work work = application.currentWork();
            if (work == null) {
                return decorated;
            }
            Runnable dequeued = work.activity().expect();
            return () -> {
                try (Owner.Visit ignored = work.enter()) {
                    dequeued.run();
                    try {
                        decorated.run();
                    } catch (RuntimeException | Error failure) {
                        work.threw(
                                failure, "A task on " + Thread.currentThread().getName());
                        throw failure;
                    }
                    failureOf(task)
                            .ifPresent(failure -> work.threw(
                                    failure,
                                    "A task on " + Thread.currentThread().getName()));
                }
            };
        }
    }

    /** A future keeps its exception to itself. */
    static Optional<Throwable> failureOf(@Nullable Object task) {
        try {
            if (task instanceof Future<?> future && future.isDone() && !future.isCancelled()) {
                future.get();
            }
        } catch (ExecutionException e) {
            return Optional.ofNullable(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }
}
