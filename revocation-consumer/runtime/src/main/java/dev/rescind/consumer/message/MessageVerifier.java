package dev.rescind.consumer.message;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Topics;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.RecordBytes;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Checks the records of a bare Kafka consumer. It follows the revocation log on threads of its own until it is closed. */
public final class MessageVerifier implements AutoCloseable {
    private static final Duration LEEWAY = Duration.ofSeconds(30);
    private static final Duration MAX_STALENESS = Duration.ofSeconds(30);

    private record Verified(String id, String actor, JsonWebToken token) implements MessageContext {}

    private final IssuerKeys keys;
    private final RevocationFeed feed;
    private final Loop purge;
    private final RecordCheck check;
    private final Standing tolerated;

    private MessageVerifier(Builder settings) {
        InstantSource clock = InstantSource.system();
        RevokedIds view = new RevokedIds(clock, LEEWAY);
        Freshness freshness = new Freshness(System::nanoTime, MAX_STALENESS, false);
        keys = new IssuerKeys(new HttpKeySource(settings.jwksUrl), List.of());
        feed = new RevocationFeed(
                settings.service,
                new KafkaClients(settings.kafka),
                settings.topics,
                view,
                freshness,
                keys.statements(),
                revocation -> {});
        purge = new Loop("purge", Duration.ofMinutes(1), view::purge);
        check = new RecordCheck(settings.issuer, keys, view, new Admission(view, freshness, clock, LEEWAY), 20_000);
        tolerated = settings.runAfterLogout ? Standing.ENDED_VOLUNTARILY : Standing.LIVE;
    }

    /**
     * Begins with what has no default.
     *
     * @param service the name under which the auth-service lists this process
     * @param kafka {@code bootstrap.servers}, and any TLS and SASL settings, of the cluster with the revocation log
     */
    public static Builder builder(String service, String issuer, Map<String, ?> kafka) {
        return new Builder(service, issuer.strip().replaceFirst("/+$", ""), kafka);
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
                ProvenMessage proven = check.check(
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
        keys.close();
        feed.close();
        purge.close();
    }

    /** The options mean what the settings of the same names do. */
    public static final class Builder {
        private final String service;
        private final String issuer;
        private final Map<String, ?> kafka;
        private URI jwksUrl;
        private Topics topics = new Topics("rescind");
        private boolean runAfterLogout;

        private Builder(String service, String issuer, Map<String, ?> kafka) {
            this.service = service;
            this.issuer = issuer;
            this.kafka = Map.copyOf(kafka);
            this.jwksUrl = URI.create(issuer + "/.well-known/jwks.json");
        }

        public Builder jwksUrl(URI url) {
            jwksUrl = url;
            return this;
        }

        public Builder topicPrefix(String prefix) {
            topics = new Topics(prefix);
            return this;
        }

        public Builder runAfterLogout(boolean run) {
            runAfterLogout = run;
            return this;
        }

        public MessageVerifier start() {
            MessageVerifier verifier = new MessageVerifier(this);
            verifier.keys.start(Duration.ofMinutes(1));
            verifier.feed.start();
            verifier.purge.start();
            return verifier;
        }
    }
}
