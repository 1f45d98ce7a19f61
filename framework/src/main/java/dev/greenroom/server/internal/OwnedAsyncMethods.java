package dev.greenroom.server.internal;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;

/**
 * Hands a thread's work on to the {@code @Async} methods that it calls, whichever executor runs them, and records their exceptions. One
 * advice comes before Spring's own, on the calling thread, and one after it, on the executor's.
 */
public final class OwnedAsyncMethods implements BeanPostProcessor {

    private record Queued(Work work, Runnable dequeued) {}

    private static final String QUEUED = Queued.class.getName();

    private final ObservedApplication application;

    public OwnedAsyncMethods(ObservedApplication application) {
        this.application = application;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (AopUtils.isAopProxy(bean) && bean instanceof Advised proxy && !proxy.isFrozen()) {
            Advisor[] advisors = proxy.getAdvisors();
            for (int i = advisors.length - 1; i >= 0; i--) {
                if (advisors[i] instanceof AsyncAnnotationAdvisor async) {
                    proxy.addAdvisor(i + 1, new DefaultPointcutAdvisor(async.getPointcut(), (MethodInterceptor)
                            OwnedAsyncMethods::run));
                    proxy.addAdvisor(
                            i, new DefaultPointcutAdvisor(async.getPointcut(), (MethodInterceptor) this::submit));
                }
            }
        }
        return bean;
    }

    private @Nullable Object submit(MethodInvocation call) throws Throwable {
        Work work = application.currentWork();
        if (work == null) {
            return call.proceed();
        }
        Queued queued = new Queued(work, work.activity().expect());
        ((ProxyMethodInvocation) call).setUserAttribute(QUEUED, queued);
        try {
            return call.proceed();
        } catch (RuntimeException rejected) {
            queued.dequeued().run();
            throw rejected;
        }
    }

    private static @Nullable Object run(MethodInvocation call) throws Throwable {
        if (!(((ProxyMethodInvocation) call).getUserAttribute(QUEUED) instanceof Queued queued)) {
            return call.proceed();
        }
        String task = "@Async " + call.getMethod().getDeclaringClass().getSimpleName() + "."
                + call.getMethod().getName();
        try (Owner.Visit ignored = queued.work().enter()) {
            queued.dequeued().run();
            try {
                Object result = call.proceed();
                OwnedTasks.failureOf(result).ifPresent(failure -> queued.work().threw(failure, task));
                return result;
            } catch (Throwable failure) {
                queued.work().escaped(failure, task);
                throw failure;
            }
        }
    }
}
