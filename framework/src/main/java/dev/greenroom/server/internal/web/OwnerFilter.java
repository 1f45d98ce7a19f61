package dev.greenroom.server.internal.web;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Arrays;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;

/** The first servlet filter. It binds each dispatch of a request to its owner, and hides the owner's token from the application. */
public final class OwnerFilter implements Filter {

    private static final String WORK = Work.class.getName();

    private final ObservedApplication application;

    private OwnerFilter(ObservedApplication application) {
        this.application = application;
    }

    /** It must precede even those of the application's filters that claim the highest precedence. */
    private static final class Registration extends FilterRegistrationBean<Filter> implements PriorityOrdered {}

    public static FilterRegistrationBean<Filter> registration(ObservedApplication application) {
        Registration registration = new Registration();
        registration.setFilter(new OwnerFilter(application));
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
        return registration;
    }

    @Override
    public void doFilter(ServletRequest given, ServletResponse answer, FilterChain chain)
            throws IOException, ServletException {
        if (!(given instanceof HttpServletRequest request && answer instanceof HttpServletResponse response)) {
            chain.doFilter(given, answer);
            return;
        }
        Work work = request.getDispatcherType() == DispatcherType.REQUEST
                ? application.received(
                        request.getMethod(),
                        request.getRequestURI(),
                        request.getQueryString(),
                        request::getHeader,
                        () -> statusSoFar(response))
                : (Work) request.getAttribute(WORK);
        if (work == null) {
            chain.doFilter(TokenFreeRequest.of(request), response);
            return;
        }
        request.setAttribute(WORK, work);
        Exchange exchange = requireNonNull(work.request());
        try (Owner.Visit ignored = work.enter()) {
            try {
                chain.doFilter(TokenFreeRequest.of(request), new RefusalWatcher(response, exchange));
            } catch (IOException | ServletException | RuntimeException | Error failure) {
                work.escaped(failure, null);
                exchange.finish(response.isCommitted() ? response.getStatus() : 500, null);
                throw failure;
            } finally {
                hideSecretParameters(request, work);
            }
            if (request.isAsyncStarted()) {
                request.getAsyncContext().addListener(new Completion(exchange, response));
            } else {
                finish(exchange, request, response);
            }
        }
    }

    /** Another thread asks, and the server may have recycled the response by then. */
    private static int statusSoFar(HttpServletResponse response) {
        try {
            return response.isCommitted() ? response.getStatus() : 0;
        } catch (RuntimeException recycled) {
            return 0;
        }
    }

    private static void finish(Exchange exchange, HttpServletRequest request, HttpServletResponse response) {
        if (!reachedAHandler(request)) {
            exchange.answeredByFilter();
        }
        exchange.finish(response.getStatus(), response.getHeader("Location"));
    }

    private static boolean reachedAHandler(HttpServletRequest request) {
        return request.getAttribute("org.springframework.web.servlet.HandlerMapping.bestMatchingHandler") != null;
    }

    /** Only afterwards, because reading the parameters first would take the body from the application. */
    private static void hideSecretParameters(HttpServletRequest request, Work work) {
        // Spring has parsed an upload by the time it picks a controller. One that was refused earlier stays unread.
        boolean unreadUpload =
                String.valueOf(request.getContentType()).startsWith("multipart/") && !reachedAHandler(request);
        if (request.isAsyncStarted() || unreadUpload) {
            return;
        }
        try {
            request.getParameterMap().forEach((name, values) -> work.hideIfSecret(name, Arrays.asList(values)));
        } catch (RuntimeException malformed) {
            LoggerFactory.getLogger(OwnerFilter.class).debug("Cannot read the parameters of a request");
        }
    }

    /** Spring Security gives no reason for a 403, but the stack shows which filter sent it. */
    private static final class RefusalWatcher extends HttpServletResponseWrapper {

        private final Exchange exchange;

        RefusalWatcher(HttpServletResponse response, Exchange exchange) {
            super(response);
            this.exchange = exchange;
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            noteSender();
            super.sendError(status, message);
        }

        @Override
        public void sendRedirect(String location) throws IOException {
            noteSender();
            super.sendRedirect(location);
        }

        private void noteSender() {
            StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                    .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                            .filter(type -> Filter.class.isAssignableFrom(type) || Servlet.class.isAssignableFrom(type))
                            .findFirst())
                    .filter(sender -> sender.getName().equals("org.springframework.security.web.csrf.CsrfFilter"))
                    .ifPresent(sender ->
                            exchange.remark("Spring Security refused it, because its CSRF token is missing or wrong"));
        }
    }

    private record Completion(Exchange exchange, HttpServletResponse response) implements AsyncListener {

        @Override
        public void onComplete(AsyncEvent event) {
            exchange.finish(response.getStatus(), response.getHeader("Location"));
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
