package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.channel.SenderContexts;
import dev.rescind.core.shared.proof.PendingProof;
import dev.rescind.core.shared.proof.ProofFormat;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Gives a record on a protected topic the context of whoever sends it. One that cannot have it is never sent. */
final class RecordSigner {
    private final ProtectedTopics topics;
    private final SenderContexts contexts;
    private final Supplier<Users> users;

    RecordSigner(ProtectedTopics topics, SenderContexts contexts, Supplier<Users> users) {
        this.topics = topics;
        this.contexts = contexts;
        this.users = users;
    }

    void begin(String topic, Headers headers, byte @Nullable [] key, Duration maxBlock) {
        Header copied = headers.lastHeader(ProofFormat.CONTEXT_HEADER);
        Optional<Channel> channel = topics.find(topic);
        if (channel.isEmpty()) {
            // It is of no use on another topic, such as one for dead letters, and it holds the user's claims.
            if (copied != null) {
                headers.remove(ProofFormat.CONTEXT_HEADER).remove(ProofFormat.PROOF_HEADER);
            }
            return;
        }
        try {
            Optional<VerifiedToken> user = users.get().current();
            if (user.isEmpty() && copied != null) {
                throw new IllegalStateException("A message on " + channel.get().name()
                        + " has another record's context and no user, and must not gain the service's rights;"
                        + " send it on the thread of its listener");
            }
            String context = await(contexts.context(channel.get(), user, topic), maxBlock);
            PendingProof.attach(headers, contexts.prover(), context, topic).coverKey(key);
        } catch (RuntimeException e) {
            ListenerCall.sendFailed(e);
            throw e;
        }
    }

    void finish(String topic, Headers headers, byte @Nullable [] value) {
        if (topics.find(topic).isEmpty()) {
            return;
        }
        if (!(headers.lastHeader(ProofFormat.PROOF_HEADER) instanceof PendingProof proof)) {
            throw new SerializationException("The record for " + topic
                    + " has no user context: a serializer removed it, or was replaced after the start");
        }
        proof.coverValue(topic, value);
    }

    private static String await(CompletableFuture<String> context, Duration maxBlock) {
        try {
            return context.get(maxBlock.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            Throwable cause = RefusedException.unwrap(Objects.requireNonNull(e.getCause()));
            throw cause instanceof RuntimeException failure ? failure : new IllegalStateException(cause);
        } catch (TimeoutException e) {
            throw Refusal.EXCHANGE_UNAVAILABLE.exception();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            context.cancel(false);
        }
    }
}
