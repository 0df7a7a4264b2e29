package dev.rescind.system.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.ECKey;
import dev.rescind.consumer.message.MessageDeniedException;
import dev.rescind.consumer.message.MessageVerifier;
import dev.rescind.sandbox.Stack;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The library's check of a record, as a plain channel and as one that runs after a logout. */
final class Consumers implements AutoCloseable {
    static final ECKey PRODUCER = Signatures.newEcKey();

    private final MessageVerifier plain;
    private final MessageVerifier afterLogout;

    Consumers(Stack stack) {
        Map<String, String> kafka = Map.of("bootstrap.servers", stack.kafka().bootstrapServers());
        plain = MessageVerifier.builder("plain", stack.issuer(), kafka).start();
        afterLogout = MessageVerifier.builder("after-logout", stack.issuer(), kafka)
                .runAfterLogout(true)
                .start();
    }

    /** An empty record under that context, made as docs/reference/message-format.md says. */
    static ConsumerRecord<byte[], byte[]> record(String topic, String context) {
        String proof = Signatures.sign(
                PRODUCER,
                "rescind-proof+jwt",
                Map.of("topic", topic, "context", Signatures.digest(context), "jti", Site.newName("message")));
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(topic, 0, 0, null, null);
        record.headers().add("rescind-context", context.getBytes(UTF_8)).add("rescind-proof", proof.getBytes(UTF_8));
        return record;
    }

    boolean runs(ConsumerRecord<byte[], byte[]> record) {
        return passes(plain, record);
    }

    boolean runsAfterLogout(ConsumerRecord<byte[], byte[]> record) {
        return passes(afterLogout, record);
    }

    private static boolean passes(MessageVerifier verifier, ConsumerRecord<byte[], byte[]> record) {
        try {
            verifier.verify(record, Duration.ofSeconds(30));
            return true;
        } catch (MessageDeniedException e) {
            return false;
        } catch (TimeoutException | InterruptedException e) {
            throw new AssertionError("The consumer cannot decide", e);
        }
    }

    @Override
    public void close() {
        plain.close();
        afterLogout.close();
    }
}
