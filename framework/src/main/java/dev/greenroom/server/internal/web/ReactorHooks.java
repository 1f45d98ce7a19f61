package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import reactor.core.CoreSubscriber;
import reactor.core.Fuseable;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/**
 * Binds a thread to a request's work while Reactor signals for that request. Reactor's automatic context propagation would do that too,
 * but for all the application's thread-locals, so that code which loses them in production would pass its tests.
 */
public final class ReactorHooks implements InitializingBean, DisposableBean {

    private final ObservedApplication application;
    private final String key = "greenroom-" + UUID.randomUUID();

    public ReactorHooks(ObservedApplication application) {
        this.application = application;
    }

    @Override
    public void afterPropertiesSet() {
        Hooks.onEachOperator(
                key,
                Operators.lift((source, subscriber) ->
                        subscriber.currentContext().hasKey(Work.class) && !(subscriber instanceof OwnedSubscriber)
                                ? new OwnedSubscriber<>(
                                        subscriber, subscriber.currentContext().get(Work.class))
                                : subscriber));
        Schedulers.onScheduleHook(key, task -> {
            Work work = application.currentWork();
            return work == null || work.request() == null
                    ? task
                    : () -> {
                        try (Owner.Visit ignored = work.enter()) {
                            task.run();
                        }
                    };
        });
    }

    @Override
    public void destroy() {
        Hooks.resetOnEachOperator(key);
        Schedulers.resetOnScheduleHook(key);
    }

    /** It declines fusion, by which an operator would pull values past it. */
    private static final class OwnedSubscriber<T> implements CoreSubscriber<T>, Fuseable.QueueSubscription<T> {

        private final CoreSubscriber<? super T> actual;
        private final Work work;
        private Subscription source = Operators.emptySubscription();

        OwnedSubscriber(CoreSubscriber<? super T> actual, Work work) {
            this.actual = actual;
            this.work = work;
        }

        @Override
        public Context currentContext() {
            return actual.currentContext();
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            source = subscription;
            try (Owner.Visit ignored = work.enter()) {
                actual.onSubscribe(this);
            }
        }

        @Override
        public void onNext(T value) {
            try (Owner.Visit ignored = work.enter()) {
                actual.onNext(value);
            }
        }

        @Override
        public void onError(Throwable failure) {
            try (Owner.Visit ignored = work.enter()) {
                actual.onError(failure);
            }
        }

        @Override
        public void onComplete() {
            try (Owner.Visit ignored = work.enter()) {
                actual.onComplete();
            }
        }

        /** A source may make its values on the thread that asks for them. */
        @Override
        public void request(long count) {
            try (Owner.Visit ignored = work.enter()) {
                source.request(count);
            }
        }

        @Override
        public void cancel() {
            try (Owner.Visit ignored = work.enter()) {
                source.cancel();
            }
        }

        @Override
        public int requestFusion(int mode) {
            return Fuseable.NONE;
        }

        @Override
        public @Nullable T poll() {
            return null;
        }

        @Override
        public int size() {
            return 0;
        }

        @Override
        public boolean isEmpty() {
            return true;
        }

        @Override
        public void clear() {}
    }
}
