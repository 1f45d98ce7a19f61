package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.server.internal.BeanProxies;
import java.util.Set;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;
import org.springframework.web.socket.server.HandshakeHandler;
import org.springframework.web.socket.server.support.WebSocketHttpRequestHandler;

/** Makes the messages of a servlet WebSocket the work of whoever opened it. */
public record OwnedWebSockets(ObservedApplication application) implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof SimpleUrlHandlerMapping mapping) {
            for (Object handler : Set.copyOf(mapping.getUrlMap().values())) {
                if (handler instanceof WebSocketHttpRequestHandler endpoint) {
                    // The registry that made the endpoint has no hook for this.
                    new DirectFieldAccessor(endpoint)
                            .setPropertyValue(
                                    "handshakeHandler",
                                    BeanProxies.of(
                                            endpoint.getHandshakeHandler(), HandshakeHandler.class, this::shakeHands));
                }
            }
        }
        return bean;
    }

    private @Nullable Object shakeHands(MethodInvocation call) throws Throwable {
        Work work = application.currentWork();
        if (work != null
                && call.getMethod().getName().equals("doHandshake")
                && call.getArguments()[2] instanceof WebSocketHandler handler) {
            call.getArguments()[2] = new OwnedHandler(handler, work);
        }
        return call.proceed();
    }

    private static final class OwnedHandler extends WebSocketHandlerDecorator {

        private final Work work;

        OwnedHandler(WebSocketHandler handler, Work work) {
            super(handler);
            this.work = work;
        }

        @Override
        public void afterConnectionEstablished(WebSocketSession session) throws Exception {
            try (Owner.Visit ignored = work.enter()) {
                super.afterConnectionEstablished(session);
            }
        }

        @Override
        public void handleMessage(WebSocketSession session, WebSocketMessage<?> message) throws Exception {
            try (Owner.Visit ignored = work.enter()) {
                super.handleMessage(session, message);
            }
        }

        @Override
        public void afterConnectionClosed(WebSocketSession session, CloseStatus status) throws Exception {
            try (Owner.Visit ignored = work.enter()) {
                super.afterConnectionClosed(session, status);
            }
        }
    }
}
