package dev.rescind.consumer.message;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.engine.EngineBuilder;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.RecordBytes;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.Standing;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Checks the records of a bare Kafka consumer. It follows the revocation log on threads of its own until it is closed. */
public final class MessageVerifier implements AutoCloseable {
    private record Verified(String id, String actor, JsonWebToken token) implements MessageContext {}

    private final Engine engine;
    private final Standing tolerated;

    private MessageVerifier(Engine engine, boolean runAfterLogout) {
        this.engine = engine;
        this.tolerated = runAfterLogout ? Standing.ENDED_VOLUNTARILY : Standing.LIVE;
    }

    /**
     * Begins with what has no default.
     *
     * @param service the name under which the auth-service lists this process
     * @param kafka {@code bootstrap.servers}, and any TLS and SASL settings, of the cluster with the revocation log
     */
    public static Builder builder(String service, String issuer, Map<String, ?> kafka) {
        return new Builder(new EngineBuilder(service, issuer, kafka));
    }

    /**
     * Blocks while the answer cannot be known: before the first catch-up, on a stale view, or without the issuer's keys.
     *
     * @throws TimeoutException if that lasts for longer than {@code patience}; try the same record again later
     */
    public MessageContext verify(ConsumerRecord<byte[], byte[]> record, Duration patience)
            throws MessageDeniedException, TimeoutException, InterruptedException {
        long start = System.nanoTime();
        while (true) {
            try {
                ProvenMessage proven = engine.records()
                        .check(
                                new RecordBytes(record.topic(), record.key(), record.value()),
                                record.headers(),
                                tolerated)
                        .get();
                return new Verified(
                        proven.id(), proven.context().token().client(), TokenPrincipal.of(proven.context()));
            } catch (ExecutionException e) {
                if (e.getCause() instanceof RefusedException.Denied denied) {
                    throw new MessageDeniedException(denied.refusal());
                }
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                    throw new TimeoutException(RefusedException.unwrap(e).getMessage());
                }
                Thread.sleep(50);
            }
        }
    }

    @Override
    public void close() {
        engine.close();
    }

    /** The options mean what the settings of the same names do. */
    public static final class Builder {
        private final EngineBuilder engine;
        private boolean runAfterLogout;

        private Builder(EngineBuilder engine) {
            this.engine = engine;
        }

        public Builder jwksUrl(URI url) {
            engine.jwksUrl(url);
            return this;
        }

        public Builder topicPrefix(String prefix) {
            engine.topicPrefix(prefix);
            return this;
        }

        public Builder runAfterLogout(boolean run) {
            runAfterLogout = run;
            return this;
        }

        public MessageVerifier start() {
            return new MessageVerifier(engine.start(), runAfterLogout);
        }
    }
}
