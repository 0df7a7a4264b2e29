package dev.rescind.core.shared.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The input is the header and the claims of a context, and then those of a proof, which are each signed. Where the claims
 * are empty, the line before them is the whole value of the record's header.
 */
public final class MessageProofTarget implements FuzzTarget {
    private static final long NOW = 1_800_000_000;
    private static final String CONTEXT_HEADER =
            Inputs.json("{'alg':'ES256','typ':'" + Protocol.CONTEXT_TYPE + "','kid':'k'}");
    private static final String CONTEXT =
            Inputs.json("{'iss':'i','aud':'orders','sub':'u','jti':'j','sid':'s','iat':1,'exp':1800000600,"
                    + "'groups':['a'],'scope':'a b','" + Protocol.DEPENDS_ON + "':['d'],'cnf':{'jwk':$JWK}}");
    private static final String PROOF_HEADER = Inputs.json("{'alg':'ES256','typ':'" + ProofFormat.TYPE + "'}");
    private static final String PROOF =
            Inputs.json("{'topic':'orders','context':'$CONTEXT','value':'$VALUE','jti':'m'}");

    private final RawJws issuer = new RawJws();
    private final RawJws producer = new RawJws();
    private final RecordBytes record = new RecordBytes("orders", null, Inputs.bytes("value"));
    private final RecordCheck check;

    public MessageProofTarget() {
        InstantSource clock = InstantSource.fixed(Instant.ofEpochSecond(NOW));
        RevokedIds view = new RevokedIds(clock, Duration.ZERO);
        view.add("r", NOW + 600, false);
        check = new RecordCheck(
                "i",
                new IssuerKeys(() -> "", List.of(issuer.key())),
                view,
                new Admission(view, Freshness.withoutLog(), clock, Duration.ZERO),
                10);
    }

    @Override
    public List<byte[]> valid() {
        String context = issuer.sign(CONTEXT_HEADER, CONTEXT.replace("$JWK", producer.jwk()));
        return List.of(
                Inputs.of(CONTEXT_HEADER, CONTEXT, PROOF_HEADER, PROOF),
                Inputs.of(CONTEXT_HEADER, CONTEXT.replace("$JWK", producer.jwk()), PROOF_HEADER, PROOF),
                Inputs.of(context, "", producer.sign(PROOF_HEADER, filled(PROOF, context)), ""));
    }

    @Override
    public List<byte[]> extreme() {
        String nested = Inputs.nestedLists(2900);
        return List.of(
                Inputs.of(CONTEXT_HEADER.replace("\"k\"", nested), "{}", PROOF_HEADER, PROOF),
                Inputs.of(CONTEXT_HEADER, CONTEXT, PROOF_HEADER.replace("}", ",\"crit\":" + nested + "}"), "{}"));
    }

    @Override
    public boolean accepts(byte[] input) {
        List<String> parts = Inputs.parts(input, 4);
        String claims = parts.get(1).replace("$JWK", producer.jwk());
        String context = claims.isEmpty() ? parts.get(0) : issuer.sign(parts.get(0), claims);
        String signed = filled(parts.get(3), context);
        String proof = signed.isEmpty() ? parts.get(2) : producer.sign(parts.get(2), signed);
        ProvenMessage message;
        try {
            message = RefusedException.join(check.check(
                    record,
                    new RecordHeaders()
                            .add(ProofFormat.CONTEXT_HEADER, Inputs.bytes(context))
                            .add(ProofFormat.PROOF_HEADER, Inputs.bytes(proof)),
                    Standing.LIVE));
        } catch (RefusedException.Denied e) {
            return false;
        }
        assertThat(message.context().token().ids()).doesNotContain("r");
        assertThat(message.context().token().audiences()).containsExactly("orders");
        assertThat(payload(context).path("iss").textValue()).isEqualTo("i");
        assertThat(payload(context).path("exp").doubleValue()).isGreaterThan(NOW);
        assertThat(payload(context).path("nbf").doubleValue()).isLessThan(NOW + 1);
        assertThat(payload(proof).path("context").textValue()).isEqualTo(RawJws.digest(context));
        assertThat(payload(proof).path("value").textValue()).isEqualTo(RawJws.digest("value"));
        assertThat(payload(proof).path("jti").textValue()).isEqualTo(message.id());
        return true;
    }

    private static String filled(String claims, String context) {
        return claims.replace("$CONTEXT", RawJws.digest(context)).replace("$VALUE", RawJws.digest("value"));
    }

    private static JsonNode payload(String jws) {
        return Inputs.tree(Inputs.text(Base64.getUrlDecoder().decode(jws.split("\\.")[1])));
    }
}
