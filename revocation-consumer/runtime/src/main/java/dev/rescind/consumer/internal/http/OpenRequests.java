package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.internal.findings.Findings;
import dev.rescind.consumer.shared.http.VertxRequest;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.engine.Connections;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the requests that go on after their check, and has them closed with their token. */
@Singleton
public final class OpenRequests {
    /** On the Vert.x context of a gRPC call that came through the HTTP server, perhaps with a cookie. */
    public static final String GRPC_TOKEN = OpenRequests.class.getName() + ".grpc";

    private static final String WATCHED = OpenRequests.class.getName();

    private final Connections connections;
    private final boolean closeStreams;
    private final boolean servesGrpc;

    OpenRequests(Engine engine, ConsumerSettings settings, Findings findings) {
        this.connections = engine.connections();
        this.closeStreams = settings.closeStreams().orElse(false);
        this.servesGrpc = findings.servesGrpc();
    }

    /** Returns the reason why the request may not even begin, if it asks for a socket. */
    public Optional<Refusal> watch(RoutingContext request, VerifiedToken token) {
        HttpServerRequest http = request.request();
        if (http.version() != HttpVersion.HTTP_2 && OriginRule.opensSocket(new VertxRequest(http))) {
            return watchSocket(request, token);
        }
        if (servesGrpc && isGrpc(http.headers())) {
            Vertx.currentContext().putLocal(GRPC_TOKEN, token);
        }
        if (closeStreams) {
            watchIfStream(request, token);
        }
        return Optional.empty();
    }

    private Optional<Refusal> watchSocket(RoutingContext request, VerifiedToken token) {
        Optional<Refusal> objection = connections.objection(token);
        Set<String> watched = request.get(WATCHED);
        if (watched == null) {
            watched = ConcurrentHashMap.newKeySet();
            request.put(WATCHED, watched);
        }
        if (objection.isEmpty() && watched.add(token.id())) {
            connections.watch(token, new Socket(request, token, watched));
        }
        return objection;
    }

    /** Only the head of the answer shows whether it is a stream: it has no length. */
    private void watchIfStream(RoutingContext request, VerifiedToken token) {
        HttpServerResponse response = request.response();
        Runnable decide = () -> {
            // A gRPC call is ended with a status, by its own interceptor.
            if (!response.headers().contains(HttpHeaders.CONTENT_LENGTH)
                    && hasBody(request)
                    && !isGrpc(response.headers())) {
                connections.watch(token, new ResponseStream(request.request()));
            }
        };
        if (response.headWritten()) {
            decide.run();
        } else {
            request.addHeadersEndHandler(head -> decide.run());
        }
    }

    private static boolean hasBody(RoutingContext request) {
        int status = request.response().getStatusCode();
        return status != 204 && status != 304 && !request.request().method().equals(HttpMethod.HEAD);
    }

    private static boolean isGrpc(MultiMap headers) {
        return Objects.toString(headers.get(HttpHeaders.CONTENT_TYPE), "").startsWith("application/grpc");
    }
}
