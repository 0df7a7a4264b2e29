package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.spring.internal.web.PrivateField;
import dev.rescind.spring.internal.web.Visit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.server.HandshakeInterceptor;
import org.springframework.web.socket.server.support.WebSocketHttpRequestHandler;
import org.springframework.web.socket.sockjs.support.SockJsHttpRequestHandler;
import org.springframework.web.socket.sockjs.transport.TransportHandlingSockJsService;

/** Finds the application's WebSocket handlers, STOMP's and SockJS's among them, and has their sockets watched. */
final class ServletSockets implements BeanPostProcessor, HandshakeInterceptor {
    private final ObjectProvider<Engine> engine;

    ServletSockets(ObjectProvider<Engine> engine) {
        this.engine = engine;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof SimpleUrlHandlerMapping mapping) {
            mapping.getUrlMap().values().forEach(this::watch);
        }
        watch(bean);
        return bean;
    }

    private void watch(Object handler) {
        if (handler instanceof WebSocketHttpRequestHandler plain) {
            watch(new PrivateField(plain, "wsHandler"), plain.getHandshakeInterceptors());
        } else if (handler instanceof SockJsHttpRequestHandler sockJs) {
            if (!(sockJs.getSockJsService() instanceof TransportHandlingSockJsService service)) {
                throw new IllegalStateException("Rescind cannot close the sockets of "
                        + sockJs.getSockJsService().getClass().getName() + " when their tokens are revoked");
            }
            watch(new PrivateField(sockJs, "webSocketHandler"), service.getHandshakeInterceptors());
        }
    }

    private void watch(PrivateField handler, List<HandshakeInterceptor> interceptors) {
        if (!interceptors.contains(this)) {
            interceptors.add(this);
        }
        handler.<WebSocketHandler>wrap(own -> own instanceof WatchedHandler
                ? own
                : new WatchedHandler(own, engine.getObject().connections()));
    }

    @Override
    public boolean beforeHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            Map<String, Object> attributes) {
        if (request instanceof ServletServerHttpRequest servlet) {
            Visit visit = ServletRequestHead.visitOf(servlet.getServletRequest());
            visit.token().ifPresent(token -> attributes.put(WatchedHandler.TOKEN, token));
        }
        return true;
    }

    @Override
    public void afterHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            @Nullable Exception failure) {}
}
