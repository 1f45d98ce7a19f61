package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.MultiValueMap;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** The first filter of a WebFlux application. It notes a form's secrets, and whether a later filter answered the request. */
public record ExchangeWatcher(ObservedApplication application) implements WebFilter, PriorityOrdered {

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        Work work = application.currentWork();
        Exchange request = work == null ? null : work.request();
        if (work == null || request == null) {
            return chain.filter(exchange);
        }
        exchange.getResponse()
                .beforeCommit(() -> Mono.fromRunnable(() -> {
                    if (exchange.getAttribute("org.springframework.web.reactive.HandlerMapping.bestMatchingHandler")
                            == null) {
                        request.answeredByFilter();
                    }
                }));
        exchange.getRequest().getQueryParams().forEach(work::hideIfSecret);
        return chain.filter(new ServerWebExchangeDecorator(exchange) {
            /** Only when the application asks, because reading the form would take the body from it. */
            @Override
            public Mono<MultiValueMap<String, String>> getFormData() {
                return super.getFormData().doOnNext(form -> form.forEach(work::hideIfSecret));
            }
        });
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
