package dev.rescind.core.shared.channel;

import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.exchange.Subject;
import dev.rescind.core.shared.proof.Prover;
import dev.rescind.core.shared.token.VerifiedToken;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gets the context for an outgoing message: its user's, or else the service's own. */
public final class SenderContexts {
    private final Supplier<Exchanges> exchanges;
    private @Nullable Prover prover;

    /** {@code exchanges} is first called at a send, since a service that only receives has no client record. */
    public SenderContexts(Supplier<Exchanges> exchanges) {
        this.exchanges = exchanges;
    }

    /** It holds the key that the contexts name. */
    public synchronized Prover prover() {
        if (prover == null) {
            prover = new Prover();
        }
        return prover;
    }

    /** A handler has no caller who would try again, so for a message's user this waits out an outage, until it is cancelled. */
    public CompletableFuture<String> context(Channel channel, Optional<VerifiedToken> user, String topic) {
        if (user.isEmpty() && channel.requiresUser()) {
            return CompletableFuture.failedFuture(new IllegalStateException("A message on " + channel.name()
                    + " has no user, which require-user forbids; send it on the thread of a request or a handler"));
        }
        Optional<Subject> subject = user.map(Subject::of);
        Supplier<CompletableFuture<String>> attempt =
                () -> exchanges.get().context(subject, topic, prover().publicJwk());
        return subject.filter(Subject::isContext).isPresent() ? Exchanges.patiently(attempt) : attempt.get();
    }
}
