package dev.rescind.consumer.internal.grpc;

import dev.rescind.core.shared.http.RequestHead;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A gRPC call as the HTTP request that it is. */
record CallHead(ServerCall<?, ?> call, Metadata metadata) implements RequestHead {

    @Override
    public String method() {
        return "POST";
    }

    @Override
    public List<String> headers(String name) {
        Iterable<String> values = metadata.getAll(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER));
        return values == null
                ? List.of()
                : StreamSupport.stream(values.spliterator(), false).toList();
    }

    @Override
    public List<String> cookies(String name) {
        return List.of();
    }

    @Override
    public @Nullable String authority() {
        return call.getAuthority();
    }

    @Override
    public boolean overTls() {
        return call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION) != null;
    }

    @Override
    public String target() {
        return "/" + call.getMethodDescriptor().getFullMethodName();
    }
}
