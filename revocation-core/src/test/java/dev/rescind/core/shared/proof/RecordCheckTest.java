package dev.rescind.core.shared.proof;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("small-heap")
class RecordCheckTest {
    private final Random random = new Random(8693);
    private final TestKey issuer = TestKey.ec();
    private final TestKey producer = TestKey.ec();
    private final Checker checker = new Checker(Draft.ISSUER, issuer.verification(), Instant.now());
    private final RecordBytes record = new RecordBytes("orders", new byte[] {1}, new byte[] {2});
    private final byte[] context = bytes(context());
    private final byte[] proof = bytes(proof(context));

    @AfterEach
    void close() {
        checker.close();
    }

    @Test
    void whatTheProverSignsIsAcceptedAndAnyOtherBytesAreNot() {
        Prover prover = new Prover();
        byte[] own = bytes(context().claim("cnf", Map.of("jwk", Json.read(prover.publicJwk(), JsonNode.class))));
        for (int round = 0; round < 300; round++) {
            RecordBytes sent = new RecordBytes("orders", someBytes(), someBytes());
            RecordBytes other = new RecordBytes(
                    "orders",
                    random.nextBoolean() ? sent.key() : someBytes(),
                    random.nextBoolean() ? sent.value() : someBytes());
            Headers headers = Checker.headers(own, prover.prove(own, "m" + round, sent));
            assertThat(checker.outcome(sent, headers)).isEqualTo("accepted m" + round);
            assertThat(checker.outcome(other, headers))
                    .isEqualTo(
                            Arrays.equals(sent.key(), other.key()) && Arrays.equals(sent.value(), other.value())
                                    ? "accepted m" + round
                                    : "invalid");
        }
    }

    @Test
    void anyEditOfEitherHeaderIsDeniedAndNeverThrows() {
        assertThat(outcome(context, proof)).isEqualTo("accepted id");
        for (int round = 0; round < 2000; round++) {
            assertThat(outcome(context, edited(proof)))
                    .as("proof, round %d", round)
                    .isIn("invalid", "missing");
            assertThat(outcome(edited(context), proof))
                    .as("context, round %d", round)
                    .isIn("invalid", "missing");
        }
    }

    @Test
    void oddJsonInAProofIsDeniedAndNeverThrows() {
        List<String> values = List.of(
                "null",
                "1",
                "1e999",
                "true",
                "[]",
                "{}",
                "\"\"",
                "\"none\"",
                "\"HS256\"",
                "[\"b64\"]",
                "[".repeat(2000) + "]".repeat(2000),
                "\"\\ud800\"");
        List<String> names = List.of("alg", "typ", "kid", "crit", "b64", "jwk", "cty");
        String text = new String(proof, US_ASCII);
        for (int round = 0; round < 1000; round++) {
            Map<String, String> members =
                    new TreeMap<>(Map.of("alg", "\"ES256\"", "typ", "\"" + ProofFormat.TYPE + "\""));
            members.put(names.get(random.nextInt(names.size())), values.get(random.nextInt(values.size())));
            String header = members.entrySet().stream()
                    .map(member -> '"' + member.getKey() + "\":" + member.getValue())
                    .collect(Collectors.joining(",", "{", "}"));
            String forged = Base64.getUrlEncoder().withoutPadding().encodeToString(header.getBytes(UTF_8))
                    + text.substring(text.indexOf('.'));
            assertThat(outcome(context, forged.getBytes(US_ASCII)))
                    .as("round %d", round)
                    .isEqualTo("invalid");
        }
    }

    @Test
    void oversizedHeaderIsRefusedUnread() {
        assertThat(outcome(context, bytes(proof(context).claim("padding", "x".repeat(5000)))))
                .isEqualTo("accepted id");
        assertThat(outcome(context, bytes(proof(context).claim("padding", "x".repeat(6500)))))
                .isEqualTo("invalid");
        // With the proof absent, only a look at the context's length gives this reason.
        assertThat(outcome(new byte[10_000_000], null)).isEqualTo("invalid");
        assertThat(outcome(new byte[Protocol.MAX_TOKEN_CHARS], null)).isEqualTo("missing");
    }

    @Test
    void repeatedHeaderIsInvalid() {
        assertThat(checker.outcome(record, Checker.headers(context, proof).add(ProofFormat.PROOF_HEADER, proof)))
                .isEqualTo("invalid");
        assertThat(checker.outcome(record, Checker.headers(context, proof).add(ProofFormat.CONTEXT_HEADER, context)))
                .isEqualTo("invalid");
    }

    @Test
    void producerCannotUseAContextOnAnotherTopicOrAnAccessTokenAsOne() {
        for (Draft wrong : List.of(
                context().claim("aud", "refunds"),
                context().claim("aud", List.of("orders", "refunds")),
                context().header("typ", "at+jwt"),
                context().claim("cnf", null),
                context().claim("iss", "https://other.example.org"))) {
            byte[] signed = bytes(wrong);
            assertThat(outcome(signed, bytes(proof(signed)))).isEqualTo("invalid");
        }
    }

    @Test
    void proofNeedsTheProducersKeyItsOwnContextAndAnId() {
        assertThat(outcome(
                        context,
                        proof(context)
                                .signWith(TestKey.ec().pair().getPrivateKey())
                                .getBytes(US_ASCII)))
                .isEqualTo("invalid");
        assertThat(outcome(bytes(context()), proof)).isEqualTo("invalid");
        for (Object id : new Object[] {null, "", 7, "x".repeat(129)}) {
            assertThat(outcome(context, bytes(proof(context).claim("jti", id)))).isEqualTo("invalid");
        }
    }

    private Draft context() {
        return issuer.draft()
                .header("typ", Protocol.CONTEXT_TYPE)
                .claim("aud", "orders")
                .claim("cnf", Map.of("jwk", producer.verification().jwk()));
    }

    private Draft proof(byte[] over) {
        Draft draft = producer.draft().header("typ", ProofFormat.TYPE).claim("jti", "id");
        ProofFormat.claims(over, record).forEach(draft::claim);
        return draft;
    }

    private String outcome(byte[] sentContext, byte @Nullable [] sentProof) {
        return checker.outcome(record, Checker.headers(sentContext, sentProof));
    }

    private static byte[] bytes(Draft draft) {
        return draft.sign().getBytes(US_ASCII);
    }

    /** Often null or empty, which must not pass for each other. */
    private byte @Nullable [] someBytes() {
        byte[] bytes = new byte[random.nextInt(3) * random.nextInt(100)];
        random.nextBytes(bytes);
        return random.nextInt(4) == 0 ? null : bytes;
    }

    private byte[] edited(byte[] original) {
        StringBuilder text = new StringBuilder(new String(original, US_ASCII));
        int at = random.nextInt(text.length());
        switch (random.nextInt(5)) {
            case 0 -> text.deleteCharAt(at);
            case 1 -> text.insert(at, (char) random.nextInt(256));
            case 2 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
            case 3 -> text.append(".= \n\0A".charAt(random.nextInt(6)));
            default -> text.setLength(at);
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
