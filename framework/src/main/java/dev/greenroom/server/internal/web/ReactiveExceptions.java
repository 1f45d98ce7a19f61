package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.server.internal.BeanProxies;
import java.util.Objects;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/**
 * Records the exceptions that reach WebFlux's own error handling, before that can swallow them. One that the application's operators
 * recover from does not get so far.
 */
public record ReactiveExceptions(ObservedApplication application)
        implements BeanPostProcessor, WebExceptionHandler, PriorityOrdered {

    private static final String ADAPTER =
            "org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter";
    private static final String RESOLVER = "methodResolver";

    /** WebFlux has no hook between a controller and its {@code @ExceptionHandler}, so this watches the search for one. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (Stream.<Class<?>>iterate(bean.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> type.getName().equals(ADAPTER))) {
            DirectFieldAccessor fields = new DirectFieldAccessor(bean);
            Object resolver = fields.isReadableProperty(RESOLVER) ? fields.getPropertyValue(RESOLVER) : null;
            if (resolver != null) {
                fields.setPropertyValue(RESOLVER, BeanProxies.of(resolver, resolver.getClass(), this::resolve));
            }
        }
        return bean;
    }

    private @Nullable Object resolve(MethodInvocation call) throws Throwable {
        if (call.getMethod().getName().equals("getExceptionHandlerMethod")
                && call.getArguments()[0] instanceof Throwable failure) {
            record(failure);
        }
        return call.proceed();
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        record(failure);
        return Mono.error(failure);
    }

    private void record(Throwable failure) {
        Work work = application.currentWork();
        if (work != null) {
            work.threw(failure, null);
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
