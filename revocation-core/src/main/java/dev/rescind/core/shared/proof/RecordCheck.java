package dev.rescind.core.shared.proof;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.UnverifiedJws;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jose4j.jwt.JwtClaims;

/** Checks a record's context, its proof, and the view. */
public final class RecordCheck {
    private static final int MAX_ID_CHARS = 128;

    private final TokenVerifier contexts;
    private final Admission admission;

    /** By the {@code cnf} claim, which all contexts of one producer process share. */
    private final Cache<Object, VerificationKey> producerKeys =
            Caffeine.newBuilder().maximumSize(2000).executor(Runnable::run).build();

    public RecordCheck(String issuer, IssuerKeys keys, RevokedIds view, Admission admission, int cacheSize) {
        this.contexts = new TokenVerifier(Protocol.CONTEXT_TYPE, issuer, topic -> true, keys, view, cacheSize);
        this.admission = admission;
    }

    /** Already complete unless a key must be fetched. Fails with a {@link RefusedException}; an undecided one may be tried again. */
    public CompletableFuture<ProvenMessage> check(RecordBytes record, Headers headers, Standing tolerated) {
        try {
            byte[] context = only(headers, ProofFormat.CONTEXT_HEADER);
            byte[] proof = only(headers, ProofFormat.PROOF_HEADER);
            return contexts.verify(new String(context, US_ASCII)).thenApply(token -> {
                String id = messageId(token, context, proof, record);
                return new ProvenMessage(id, admission.admit(token, tolerated));
            });
        } catch (RefusedException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private String messageId(VerifiedToken token, byte[] context, byte[] proof, RecordBytes record) {
        if (!token.audiences().equals(List.of(record.topic()))) {
            throw Refusal.TOKEN_WRONG_AUDIENCE.exception();
        }
        JwtClaims signed = new UnverifiedJws(new String(proof, US_ASCII), ProofFormat.TYPE).verify(producerKey(token));
        Map<String, String> expected = ProofFormat.claims(context, record);
        for (String name : List.of("topic", "context", "key", "value")) {
            if (!Objects.equals(expected.get(name), signed.getClaimValue(name))) {
                throw Refusal.TOKEN_BAD_SIGNATURE.exception();
            }
        }
        if (signed.getClaimValue("jti") instanceof String id && !id.isEmpty() && id.length() <= MAX_ID_CHARS) {
            return id;
        }
        throw Refusal.TOKEN_MALFORMED.exception();
    }

    /** RFC 7800 section 3.2. */
    private VerificationKey producerKey(VerifiedToken token) {
        try {
            return producerKeys.get(
                    token.claims().getOrDefault("cnf", ""),
                    cnf -> VerificationKey.ofJwk(
                            Json.MAPPER.valueToTree(cnf).path("jwk").toString()));
        } catch (KeyException e) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
    }

    /** Two of a name could be read differently by two consumers. */
    private static byte[] only(Headers headers, String name) {
        Iterator<Header> all = headers.headers(name).iterator();
        byte[] value = all.hasNext() ? all.next().value() : null;
        if (all.hasNext() || (value != null && value.length > Protocol.MAX_TOKEN_CHARS)) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
        if (value == null || value.length == 0) {
            throw Refusal.TOKEN_MISSING.exception();
        }
        return value;
    }
}
