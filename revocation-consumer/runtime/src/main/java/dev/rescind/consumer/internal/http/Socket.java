package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.core.shared.engine.Connection;
import dev.rescind.core.shared.http.CloseCode;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameEncoder;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** A WebSocket of any extension, from its upgrade request on. */
final class Socket implements Connection {
    private final RoutingContext request;
    private final Channel connection;
    private final VerifiedToken token;
    private final Set<String> watched;

    /** {@code watched} holds the ids of all tokens that have been admitted for this socket. */
    Socket(RoutingContext request, VerifiedToken token, Set<String> watched) {
        this.request = request;
        this.connection = NettyChannels.of(request.request());
        this.token = token;
        this.watched = watched;
    }

    /** A refused upgrade leaves the connection to other requests, which behind a proxy are other users'. */
    @Override
    public boolean isOver() {
        return !connection.isActive()
                || (request.response().ended() && request.response().getStatusCode() != 101 && !isUpgraded());
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The frame is a courtesy; the cut does not depend on it.
    public CompletionStage<?> close(Refusal why) {
        return NettyChannels.onItsThread(connection, () -> {
            watched.remove(token.id());
            if (isOver() || hasAnotherToken()) {
                return false;
            }
            if (isUpgraded()) {
                connection.writeAndFlush(new CloseWebSocketFrame(CloseCode.of(why), why.code()));
            }
            NettyChannels.cut(connection);
            return true;
        });
    }

    private boolean isUpgraded() {
        return connection.pipeline().get(WebSocketFrameEncoder.class) != null;
    }

    /** Quarkus may still reject a token that was admitted as the socket's next, so its own record decides. */
    private boolean hasAnotherToken() {
        return request.user() instanceof QuarkusHttpUser user
                && Identities.tokenOf(user.getSecurityIdentity())
                        .filter(current -> watched.contains(current.id()))
                        .isPresent();
    }
}
