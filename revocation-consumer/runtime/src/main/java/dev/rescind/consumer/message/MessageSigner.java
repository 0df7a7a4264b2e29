package dev.rescind.consumer.message;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.exchange.Subject;
import dev.rescind.core.shared.exchange.TokenEndpoint;
import dev.rescind.core.shared.proof.ProofFormat;
import dev.rescind.core.shared.proof.Prover;
import dev.rescind.core.shared.proof.RecordBytes;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.Standing;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Adds user context to the records of a bare Kafka producer. It is thread-safe; keep one for each process. */
public final class MessageSigner {
    private final Prover prover = new Prover();
    private final Exchanges exchanges;

    /** {@code tokenUrl} is the auth-service's {@code /oauth/token}. */
    public MessageSigner(URI tokenUrl, String clientId, String clientKey) {
        exchanges = new Exchanges(new TokenEndpoint(tokenUrl, clientId, clientKey), ids -> Standing.LIVE, 10_000);
    }

    /**
     * Adds the two headers. It blocks for the auth-service the first time it sees a token and a topic together.
     *
     * @throws MessageDeniedException if the token is expired, revoked or invalid
     * @throws IOException if the auth-service cannot be reached, or refuses this client
     */
    public void signAsUser(ProducerRecord<byte[], byte[]> record, String accessToken)
            throws MessageDeniedException, IOException {
        sign(record, Optional.of(new Subject(accessToken, false)));
    }

    /** As the user of a message that this service consumed. */
    public void signAsUser(ProducerRecord<byte[], byte[]> record, MessageContext consumed)
            throws MessageDeniedException, IOException {
        sign(record, Optional.of(new Subject(consumed.token().getRawToken(), true)));
    }

    public void signAsService(ProducerRecord<byte[], byte[]> record) throws MessageDeniedException, IOException {
        sign(record, Optional.empty());
    }

    private void sign(ProducerRecord<byte[], byte[]> record, Optional<Subject> subject)
            throws MessageDeniedException, IOException {
        byte[] context;
        try {
            context = exchanges
                    .context(subject, record.topic(), prover.publicJwk())
                    .join()
                    .getBytes(US_ASCII);
        } catch (CompletionException e) {
            if (RefusedException.unwrap(e) instanceof RefusedException.Denied denied) {
                throw new MessageDeniedException(denied.refusal());
            }
            throw new IOException(RefusedException.unwrap(e).getMessage(), e);
        }
        record.headers()
                .remove(ProofFormat.CONTEXT_HEADER)
                .remove(ProofFormat.PROOF_HEADER)
                .add(ProofFormat.CONTEXT_HEADER, context)
                .add(
                        ProofFormat.PROOF_HEADER,
                        prover.prove(
                                context,
                                UUID.randomUUID().toString(),
                                new RecordBytes(record.topic(), record.key(), record.value())));
    }
}
