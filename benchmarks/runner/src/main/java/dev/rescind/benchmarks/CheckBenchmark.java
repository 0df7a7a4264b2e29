package dev.rescind.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Signatures;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.proof.ProofFormat;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.Prover;
import dev.rescind.core.shared.proof.RecordBytes;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The whole check of a token and of a message, against a million revocations. A refusal ends the run. */
@State(Scope.Benchmark)
public class CheckBenchmark {
    private static final int DISTINCT = 256;

    private final Issuer issuer = new Issuer();
    private final RevokedIds view = Issuer.view(1_000_000);
    private final Admission admission =
            new Admission(view, Freshness.withoutLog(), InstantSource.system(), Duration.ZERO);
    private final TokenVerifier caching = verifier(20_000);
    private final TokenVerifier forgetting = verifier(0);
    private final RecordCheck records = new RecordCheck(Issuer.URL, issuer.keys(), view, admission, 20_000);
    private final RecordBytes record = new RecordBytes("orders", Issuer.id(0).getBytes(UTF_8), new byte[256]);
    private final List<byte[]> tokens = new ArrayList<>();
    private final List<Headers> messages = new ArrayList<>();
    private final Signature bare;
    private final byte[] signature;
    private int next;

    public CheckBenchmark() {
        Prover prover = new Prover();
        byte[] context = issuer.sign(
                        Protocol.CONTEXT_TYPE,
                        Map.of("aud", "orders", "cnf", Map.of("jwk", Json.read(prover.publicJwk(), JsonNode.class))))
                .getBytes(US_ASCII);
        for (int number = 0; number < DISTINCT; number++) {
            tokens.add(issuer.liveToken().getBytes(US_ASCII));
            messages.add(new RecordHeaders()
                    .add(ProofFormat.CONTEXT_HEADER, context)
                    .add(ProofFormat.PROOF_HEADER, prover.prove(context, Issuer.id(number), record)));
        }
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            KeyPair pair = generator.generateKeyPair();
            // On the provider that Rescind uses, with the key set up once.
            bare = Signature.getInstance(
                    "SHA256withECDSA",
                    Objects.requireNonNullElse(
                            Security.getProvider(Signatures.providerName()), Security.getProvider("SunEC")));
            bare.initSign(Signatures.prepared(pair.getPrivate(), PrivateKey.class));
            bare.update(record.value());
            signature = bare.sign();
            bare.initVerify(Signatures.prepared(pair.getPublic(), PublicKey.class));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Benchmark
    public AdmittedToken cachedToken() {
        return check(caching);
    }

    @Benchmark
    public AdmittedToken newToken() {
        return check(forgetting);
    }

    @Benchmark
    public ProvenMessage message() {
        return records.check(record, messages.get(advance()), Standing.LIVE).join();
    }

    @Benchmark
    public void bareSignature() throws SignatureException {
        bare.update(record.value());
        if (!bare.verify(signature)) {
            throw new IllegalStateException("The signature does not verify");
        }
    }

    /** From a new string each time, as from a request, whose hash is not yet known. */
    private AdmittedToken check(TokenVerifier verifier) {
        return admission.admit(verifier.verifyBlocking(new String(tokens.get(advance()), US_ASCII)));
    }

    private int advance() {
        next = (next + 1) % DISTINCT;
        return next;
    }

    private TokenVerifier verifier(int cacheSize) {
        return new TokenVerifier(Protocol.ACCESS_TOKEN_TYPE, Issuer.URL, "api"::equals, issuer.keys(), view, cacheSize);
    }
}
