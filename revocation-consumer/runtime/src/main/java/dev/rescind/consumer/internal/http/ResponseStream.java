package dev.rescind.consumer.internal.http;

import dev.rescind.core.shared.engine.Connection;
import dev.rescind.core.shared.token.Refusal;
import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2Error;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import java.util.concurrent.CompletionStage;

/** An answer that is still being written, such as server-sent events. It is cut, so that it cannot pass for whole. */
final class ResponseStream implements Connection {
    private final HttpServerRequest request;
    private final HttpServerResponse response;

    ResponseStream(HttpServerRequest request) {
        this.request = request;
        this.response = request.response();
    }

    @Override
    public boolean isOver() {
        return response.ended() || response.closed();
    }

    @Override
    public CompletionStage<?> close(Refusal why) {
        Channel connection = NettyChannels.of(request);
        return NettyChannels.onItsThread(connection, () -> {
            if (isOver()) {
                return false;
            }
            // In HTTP/2 the connection carries other requests too.
            if (request.version() == HttpVersion.HTTP_2) {
                return response.reset(Http2Error.CANCEL.code());
            }
            NettyChannels.cut(connection);
            return true;
        });
    }
}
