package dev.rescind.system.extension;

import static org.awaitility.Awaitility.await;

import com.google.protobuf.StringValue;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.protobuf.ProtoUtils;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One call to the service Desk, unless the method names another. Its messages are all strings. */
final class GrpcCall extends ClientCall.Listener<StringValue> {
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final CompletableFuture<Status> closed = new CompletableFuture<>();
    private final ClientCall<StringValue, StringValue> call;

    /** An empty token is taken for none. */
    GrpcCall(ManagedChannel channel, String method, String token) {
        this(channel, method, token.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + token));
    }

    GrpcCall(ManagedChannel channel, String method, Map<String, String> sent) {
        MethodDescriptor.Marshaller<StringValue> strings = ProtoUtils.marshaller(StringValue.getDefaultInstance());
        call = channel.newCall(
                MethodDescriptor.newBuilder(strings, strings)
                        .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                        .setFullMethodName(method.contains("/") ? method : "Desk/" + method)
                        .build(),
                CallOptions.DEFAULT);
        Metadata headers = new Metadata();
        sent.forEach((name, value) -> headers.put(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER), value));
        call.start(this, headers);
        call.request(Integer.MAX_VALUE);
    }

    /** The answer, or else the status. */
    static String unary(ManagedChannel channel, String method, String token) {
        return new GrpcCall(channel, method, token).outcome();
    }

    String outcome() {
        String status = sendOnly().awaitClosed();
        return status.equals("OK") ? next() : status;
    }

    GrpcCall sendOnly() {
        call.sendMessage(StringValue.of(""));
        call.halfClose();
        return this;
    }

    String ask(String text) {
        call.sendMessage(StringValue.of(text));
        return next();
    }

    String next() {
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(heard::poll, Objects::nonNull);
    }

    /** Drops what has arrived so far, so that {@link #next} shows that the stream is alive now. */
    GrpcCall skipBacklog() {
        heard.clear();
        return this;
    }

    void cancel() {
        call.cancel("done", null);
    }

    /** The status, and the code of a refusal. */
    String awaitClosed() {
        Status status = closed.orTimeout(10, TimeUnit.SECONDS).join();
        String description = Objects.toString(status.getDescription(), "");
        return (status.getCode() + " " + description.replaceFirst(": .*", "")).strip();
    }

    @Override
    public void onMessage(StringValue message) {
        heard.add(message.getValue());
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
        closed.complete(status);
    }
}
