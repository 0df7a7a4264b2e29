package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Arrival;
import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.channel.DeniedTopic;
import dev.rescind.core.shared.channel.Unacknowledged;
import dev.rescind.core.shared.proof.Denial;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.access.AccessDeniedException;

/** Decides on the records that one container reads from one topic. It waits only briefly, so that the container goes on polling. */
final class IncomingChannel implements AutoCloseable {
    enum Outcome {
        HANDLED,
        /** The denied topic has it. */
        DENIED,
        /** Nothing can be decided yet, or the denial is not written yet: the record must come again. */
        HELD
    }

    private static final Log LOG = LogFactory.getLog(IncomingChannel.class);

    /** Enough for a fetch of the keys or a write to Kafka, which are not worth a pause. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(50);

    private final AtomicBoolean toldOfForbidden = new AtomicBoolean();
    private final Channel channel;
    private final RecordCheck check;
    private final DeniedTopic denied;
    private final Unacknowledged unacknowledged;

    /** So that a denied record that comes again is neither run nor written twice. */
    private final Map<Arrival.Position, CompletableFuture<Void>> denials = new ConcurrentHashMap<>();

    IncomingChannel(Channel channel, RecordCheck check, DeniedTopic denied, Unacknowledged unacknowledged) {
        this.channel = channel;
        this.check = check;
        this.denied = denied;
        this.unacknowledged = unacknowledged;
    }

    /** Whether the failure denies or holds its record, and so is not for an error handler. */
    static boolean isRefusal(Throwable failure) {
        return RefusedException.unwrap(failure) instanceof RefusedException
                || Denial.behind(failure, AccessDeniedException.class).isPresent();
    }

    /** Throws what the listener throws, unless that is a refusal. */
    Outcome handle(Arrival arrival, Consumer<ProvenMessage> listener) {
        try {
            CompletableFuture<Void> denial = denials.get(arrival.position());
            return denial == null ? decide(arrival, listener) : await(denial);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Outcome.HELD;
        }
    }

    /** Call it when the record will not come again. */
    void forget(Arrival arrival) {
        denials.remove(arrival.position());
    }

    private Outcome decide(Arrival arrival, Consumer<ProvenMessage> listener) throws InterruptedException {
        try {
            run(arrival, admit(arrival), listener);
            return Outcome.HANDLED;
        } catch (RuntimeException failure) {
            if (!isRefusal(failure)) {
                throw failure;
            }
            Optional<Denial> denial = Denial.behind(failure, AccessDeniedException.class);
            if (denial.isEmpty()) {
                return Outcome.HELD;
            }
            LOG.debug("Denied " + arrival.source() + " of " + arrival.bytes().topic() + ": " + denial.get());
            if (denial.get() == Denial.FORBIDDEN && !toldOfForbidden.getAndSet(true)) {
                LOG.warn(
                        "A record of " + arrival.bytes().topic()
                                + " is denied as forbidden; later ones are only counted."
                                + " A listener has the roles as the issuer's record reads them, and not as a JwtAuthenticationConverter would");
            }
            unacknowledged.begin(arrival.position());
            unacknowledged.waitsFor(arrival.position(), Unacknowledged.Step.DENIED_TOPIC);
            CompletableFuture<Void> written =
                    denied.write(arrival, denial.get()).thenRun(() -> unacknowledged.release(arrival.position()));
            denials.put(arrival.position(), written);
            return await(written);
        }
    }

    private void run(Arrival arrival, ProvenMessage proven, Consumer<ProvenMessage> listener) {
        unacknowledged.begin(arrival.position());
        try {
            listener.accept(proven);
        } finally {
            unacknowledged.release(arrival.position());
        }
    }

    private ProvenMessage admit(Arrival arrival) throws InterruptedException {
        long start = System.nanoTime();
        while (true) {
            try {
                return check.check(arrival.bytes(), arrival.headers(), channel.tolerated())
                        .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                throw Refusal.KEYS_UNAVAILABLE.exception();
            } catch (ExecutionException e) {
                if (!(RefusedException.unwrap(e) instanceof RefusedException.Undecided)
                        || System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new CompletionException(e.getCause());
                }
                Thread.sleep(BETWEEN_CHECKS.toMillis());
            }
        }
    }

    private static Outcome await(CompletableFuture<Void> written) throws InterruptedException {
        try {
            written.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            return Outcome.DENIED;
        } catch (ExecutionException | TimeoutException e) {
            return Outcome.HELD;
        }
    }

    @Override
    public void close() {
        denied.close();
    }
}
