package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Records a controller's exception before a {@code @ControllerAdvice} can swallow it, and leaves it to the next resolver. */
public record ControllerExceptions(ObservedApplication application)
        implements HandlerExceptionResolver, PriorityOrdered {

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        Work work = application.currentWork();
        if (work != null) {
            work.threw(exception, null);
            Exchange exchange = work.request();
            if (exchange != null && handler instanceof HandlerMethod method) {
                exchange.failedIn(ClassUtils.getQualifiedMethodName(method.getMethod(), method.getBeanType()));
            }
        }
        return null;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
