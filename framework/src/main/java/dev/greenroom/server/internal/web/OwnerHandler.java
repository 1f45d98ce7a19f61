package dev.greenroom.server.internal.web;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.OwnerTokens;
import dev.greenroom.runtime.internal.work.Work;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;

/** The outermost handler of a WebFlux application. It puts a request's work into Reactor's context, and hides the owner's token. */
public record OwnerHandler(ObservedApplication application) implements HttpHandlerDecoratorFactory, PriorityOrdered {

    @Override
    public HttpHandler apply(HttpHandler handler) {
        return (request, response) -> {
            Work work = application.received(
                    request.getMethod().name(),
                    request.getURI().getRawPath(),
                    request.getURI().getRawQuery(),
                    request.getHeaders()::getFirst,
                    () -> response.isCommitted() ? statusOf(response) : 0);
            return work == null
                    ? handler.handle(withoutToken(request), response)
                    : handle(handler, withoutToken(request), response, work);
        };
    }

    private static Mono<Void> handle(
            HttpHandler handler, ServerHttpRequest request, ServerHttpResponse response, Work work) {
        Exchange exchange = requireNonNull(work.request());
        Runnable answered = work.activity().expect();
        response.beforeCommit(() -> Mono.fromRunnable(answered)); // a stream of events may never end
        Mono<Void> handled = Mono.defer(() -> handler.handle(request, response))
                .doOnError(failure -> work.threw(failure, null))
                .doFinally(signal -> {
                    boolean hasStatus = signal == SignalType.ON_COMPLETE || response.isCommitted();
                    exchange.finish(
                            hasStatus ? statusOf(response) : 0,
                            response.getHeaders().getFirst("Location"));
                    answered.run();
                })
                .contextWrite(context -> context.put(Work.class, work));
        // The application's filters run while the server subscribes, which is before any signal.
        return Mono.fromDirect(server -> {
            try (Owner.Visit ignored = work.enter()) {
                handled.subscribe(server);
            }
        });
    }

    private static int statusOf(ServerHttpResponse response) {
        HttpStatusCode status = response.getStatusCode();
        return status == null ? 200 : status.value();
    }

    private static ServerHttpRequest withoutToken(ServerHttpRequest request) {
        return request.mutate()
                .headers(headers -> {
                    // Spring 6 and 7 have no remove method in common.
                    headers.headerSet().removeIf(header -> header.getKey().equalsIgnoreCase(OwnerTokens.HEADER));
                    String userAgent = headers.getFirst("User-Agent");
                    if (userAgent != null) {
                        headers.set("User-Agent", OwnerTokens.removeFrom(userAgent));
                    }
                })
                .build();
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
