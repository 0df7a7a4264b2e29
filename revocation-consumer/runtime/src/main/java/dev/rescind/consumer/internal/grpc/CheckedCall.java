package dev.rescind.consumer.internal.grpc;

import dev.rescind.consumer.internal.identity.AnonymousDenials;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.engine.Connection;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.grpc.ForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.vertx.core.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call. It gives a refusal its own status, and can be ended from outside. */
final class CheckedCall<I, O> extends ForwardingServerCall.SimpleForwardingServerCall<I, O> implements Connection {
    private final Context context;
    private final Refusals refusals;

    /** What the transport said while the token was being checked. This and the next are used on the context only. */
    private final List<Consumer<Listener<I>>> early = new ArrayList<>();

    private @Nullable Listener<I> service;
    private volatile @Nullable Refusal anonymousFor;
    private volatile boolean over;
    private volatile boolean cut;

    CheckedCall(ServerCall<I, O> call, Context context, Refusals refusals) {
        super(call);
        this.context = context;
        this.refusals = refusals;
    }

    void anonymousFor(Refusal refusal) {
        anonymousFor = refusal;
    }

    void start(ServerCallHandler<I, O> next, Metadata headers) {
        if (cut) {
            return;
        }
        try {
            Listener<I> started = next.startCall(this, headers);
            service = started;
            early.forEach(event -> event.accept(started));
        } catch (RuntimeException e) {
            close(e instanceof SecurityException ? Status.PERMISSION_DENIED : Status.fromThrowable(e), new Metadata());
        }
    }

    Listener<I> listener() {
        return new Listener<>() {
            @Override
            public void onMessage(I message) {
                pass(listener -> listener.onMessage(message));
            }

            @Override
            public void onHalfClose() {
                pass(Listener::onHalfClose);
            }

            @Override
            public void onReady() {
                pass(Listener::onReady);
            }

            @Override
            public void onCancel() {
                over = true;
                pass(Listener::onCancel);
            }

            @Override
            public void onComplete() {
                over = true;
                pass(Listener::onComplete);
            }
        };
    }

    private void pass(Consumer<Listener<I>> event) {
        if (cut) {
            return;
        }
        if (service == null) {
            early.add(event);
        } else {
            event.accept(service);
        }
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
        if (!cut) {
            super.sendHeaders(headers);
        }
    }

    @Override
    public synchronized void sendMessage(O message) {
        if (!cut) {
            super.sendMessage(message);
        }
    }

    @Override
    public boolean isCancelled() {
        return cut || super.isCancelled();
    }

    @Override
    public synchronized void close(Status status, Metadata trailers) {
        if (!cut) {
            over = true;
            super.close(refusalBehind(status).map(this::statusOf).orElse(status), trailers);
        }
    }

    /** Quarkus says PERMISSION_DENIED to every anonymous caller, which no client retries or renews a token for. */
    private Optional<Refusal> refusalBehind(Status status) {
        if (status.getCause() != null && RefusedException.unwrap(status.getCause()) instanceof RefusedException e) {
            return Optional.of(e.refusal());
        }
        return status.getCode() == Status.Code.PERMISSION_DENIED && AnonymousDenials.happenedOn(context)
                ? Optional.ofNullable(anonymousFor)
                : Optional.empty();
    }

    private Status statusOf(Refusal refusal) {
        Status status =
                switch (refusals.counted(refusal).status()) {
                    case 401 -> Status.UNAUTHENTICATED;
                    case 503 -> Status.UNAVAILABLE;
                    default -> Status.PERMISSION_DENIED;
                };
        return status.withDescription(refusal.code() + ": " + refusal.detail());
    }

    @Override
    public boolean isOver() {
        return over;
    }

    /** The flag alone stops all traffic. The status, and the word to the service, follow on the call's context. */
    @Override
    public synchronized CompletionStage<?> close(Refusal why) {
        if (!over) {
            over = true;
            cut = true;
            context.runOnContext(it -> {
                delegate().close(statusOf(why), new Metadata());
                if (service != null) {
                    service.onCancel();
                }
            });
        }
        return CompletableFuture.completedFuture(true);
    }
}
