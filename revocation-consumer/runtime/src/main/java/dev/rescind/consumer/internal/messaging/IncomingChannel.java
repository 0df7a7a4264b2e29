package dev.rescind.consumer.internal.messaging;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.channel.Arrival;
import dev.rescind.core.shared.channel.DeniedTopic;
import dev.rescind.core.shared.channel.Unacknowledged;
import dev.rescind.core.shared.proof.Denial;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.security.ForbiddenException;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.providers.locals.LocalContextMetadata;
import io.vertx.core.Context;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.jboss.logging.Logger;

/** Decides on one channel's messages. Futures are used, and not Mutiny, whose callbacks would swap the request scope. */
final class IncomingChannel {
    private static final Logger LOG = Logger.getLogger(IncomingChannel.class);
    private static final Executor LATER = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS);

    /** Past this many denials on their way to Kafka, the channel waits for them. */
    private static final int MAX_UNWRITTEN = 256;

    private final RecordCheck check;
    private final Standing tolerated;
    private final Optional<ChannelShapes.Guard> guard;
    private final MessageScope scopes;
    private final DeniedTopic denied;
    private final Unacknowledged unacknowledged;
    private final AtomicInteger unwritten = new AtomicInteger();
    private volatile boolean closed;

    IncomingChannel(
            RecordCheck check,
            Standing tolerated,
            Optional<ChannelShapes.Guard> guard,
            MessageScope scopes,
            DeniedTopic denied,
            Unacknowledged unacknowledged) {
        this.check = check;
        this.tolerated = tolerated;
        this.guard = guard;
        this.scopes = scopes;
        this.denied = denied;
        this.unacknowledged = unacknowledged;
    }

    /** Completes with the message to hand on, or empty if it is denied. While undecided it stays open, which pauses the channel. */
    @SuppressWarnings("FutureReturnValueIgnored") // The nested future is flattened by thenCompose.
    CompletableFuture<Optional<Message<?>>> admit(Message<?> message) {
        Context context =
                message.getMetadata(LocalContextMetadata.class).orElseThrow().context();
        Executor onContext = task -> context.runOnContext(ignored -> task.run());
        Arrival arrival = Arrivals.of(message);
        CompletableFuture<ProvenMessage> decided = new CompletableFuture<>();
        decide(arrival, decided);
        return decided.handleAsync(
                        (proven, failure) -> {
                            Message<?> watched = watch(message, arrival.position());
                            return failure != null
                                    ? skip(settle(watched, arrival, failure, watched.getMetadata()))
                                    : run(watched, arrival, new HandledMessage(proven), onContext);
                        },
                        onContext)
                .thenCompose(outcome -> outcome);
    }

    Optional<Unacknowledged.Waiting> stall() {
        return unacknowledged.longestStall();
    }

    void close() {
        closed = true;
        denied.close();
    }

    /** Times the record until the result is acknowledged. A nack that fails commits nothing, so it does not count. */
    private Message<?> watch(Message<?> message, Arrival.Position position) {
        unacknowledged.begin(position);
        Runnable release = () -> unacknowledged.release(position);
        return message.withAckWithMetadata(metadata -> message.ack(metadata).thenRun(release))
                .withNackWithMetadata((reason, metadata) -> {
                    unacknowledged.waitsFor(position, Unacknowledged.Step.FAILURE_STRATEGY);
                    return message.nack(reason, metadata).thenRun(release);
                });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Either completes decided or tries again.
    private void decide(Arrival arrival, CompletableFuture<ProvenMessage> decided) {
        check.check(arrival.bytes(), arrival.headers(), tolerated).whenComplete((proven, failure) -> {
            if (failure == null) {
                decided.complete(proven);
            } else if (!(RefusedException.unwrap(failure) instanceof RefusedException.Undecided)) {
                decided.completeExceptionally(failure);
            } else if (!closed) {
                LATER.execute(() -> decide(arrival, decided));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The nested future is flattened by thenCompose.
    private CompletableFuture<Optional<Message<?>>> run(
            Message<?> message, Arrival arrival, HandledMessage handled, Executor onContext) {
        // It is genuine, so what the application cannot read is for its own failure strategy.
        if (arrival.unreadable().isPresent()) {
            return message.nack(arrival.unreadable().get())
                    .toCompletableFuture()
                    .thenApply(done -> Optional.empty());
        }
        Runnable endScope = scopes.open(handled);
        // Back on the message's context, where whatever the handler chains to its acknowledgement still has the user.
        Message<?> scoped = message.addMetadata(handled)
                .withAckWithMetadata(metadata ->
                        message.ack(metadata).whenCompleteAsync((done, failure) -> endScope.run(), onContext))
                .withNackWithMetadata((reason, metadata) -> settle(message, arrival, reason, metadata)
                        .whenCompleteAsync((done, failure) -> endScope.run(), onContext));
        return plain(scopes.identity(handled))
                .thenComposeAsync(
                        identity -> {
                            scopes.runAs(identity);
                            return guard.map(it -> plain(it.check()
                                            .nonBlockingApply(identity, it.method(), new Object[0])
                                            .replaceWithVoid()))
                                    .orElseGet(() -> CompletableFuture.completedFuture(null));
                        },
                        onContext)
                .handleAsync(
                        (allowed, failure) -> failure == null
                                ? CompletableFuture.completedFuture(Optional.<Message<?>>of(scoped))
                                : skip(scoped.nack(failure).toCompletableFuture()),
                        onContext)
                .thenCompose(outcome -> outcome);
    }

    private static <T> CompletableFuture<T> plain(Uni<T> uni) {
        CompletableFuture<T> future = new CompletableFuture<>();
        uni.subscribe().with(future::complete, future::completeExceptionally);
        return future;
    }

    /** A refusal is written and only then acknowledged. Any other failure goes to the channel's failure strategy. */
    private CompletableFuture<Void> settle(Message<?> message, Arrival arrival, Throwable failure, Metadata metadata) {
        Optional<Denial> denial = Denial.behind(failure, ForbiddenException.class);
        if (denial.isEmpty()) {
            return message.nack(failure, metadata).toCompletableFuture();
        }
        LOG.debugf("Denied %s of %s: %s", arrival.source(), arrival.bytes().topic(), Threads.cause(failure));
        unacknowledged.waitsFor(arrival.position(), Unacknowledged.Step.DENIED_TOPIC);
        return denied.write(arrival, denial.get()).thenCompose(written -> message.ack());
    }

    private CompletableFuture<Optional<Message<?>>> skip(CompletableFuture<Void> settling) {
        boolean wait = unwritten.incrementAndGet() > MAX_UNWRITTEN;
        CompletableFuture<Optional<Message<?>>> settled = settling.whenComplete(
                        (done, failure) -> unwritten.decrementAndGet())
                .thenApply(done -> Optional.empty());
        return wait || settled.isDone() ? settled : CompletableFuture.completedFuture(Optional.empty());
    }
}
