package dev.rescind.core.shared.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestRequest;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;

/** The input is a proof's header and claims, which are then signed. With no claims, the first line is the whole proof. */
public final class DpopTarget implements FuzzTarget {
    private static final long NOW = 1_800_000_000;
    private static final String HEADER = Inputs.json("{'typ':'dpop+jwt','alg':'ES256','jwk':$JWK}");
    private static final String CLAIMS =
            Inputs.json("{'jti':'a','htm':'POST','htu':'http://api.example/a%2fb','iat':1800000000,'ath':'b'}");

    private final RawJws holder = new RawJws();
    private final PublicUrls urls = new PublicUrls(List.of("http://api.example"), false);

    @Override
    public List<byte[]> valid() {
        return List.of(
                Inputs.of(HEADER, CLAIMS),
                Inputs.of(HEADER.replace("$JWK", holder.jwk()), CLAIMS),
                Inputs.of(HEADER, CLAIMS.replace("http://api.example/a", "WS://API.example:80/%61")),
                Inputs.of(holder.sign(HEADER.replace("$JWK", holder.jwk()), CLAIMS)));
    }

    @Override
    public List<byte[]> extreme() {
        String rsa = HEADER.replace("ES256", "PS256");
        return List.of(
                Inputs.of(HEADER.replace("$JWK", "{\"a\":" + Inputs.nestedLists(2800) + "}"), CLAIMS),
                Inputs.of(HEADER.replace("\"ES256\"", Inputs.nestedLists(2800)), CLAIMS),
                Inputs.of(
                        rsa.replace(
                                "$JWK", Json.write(TestKey.rsa().verification().jwk())),
                        CLAIMS),
                Inputs.of(
                        rsa.replace("$JWK", Inputs.json("{'kty':'RSA','e':'AQAB','n':'" + "_".repeat(2728) + "'}")),
                        CLAIMS),
                Inputs.of(
                        HEADER.replace(
                                "$JWK", holder.jwk().replace("}", ",\"x5c\":[\"" + "MIAwgDCA".repeat(680) + "\"]}")),
                        CLAIMS));
    }

    @Override
    public boolean accepts(byte[] input) {
        List<String> parts = Inputs.parts(input, 2);
        boolean signedHere = !parts.get(1).isEmpty();
        String proof =
                signedHere ? holder.sign(parts.get(0).replace("$JWK", holder.jwk()), parts.get(1)) : parts.get(0);
        TestRequest request = new TestRequest("POST", "/a%2Fb").with("DPoP", proof);
        DpopProofs proofs = new DpopProofs(InstantSource.fixed(Instant.ofEpochSecond(NOW)), Duration.ofSeconds(5));
        String key;
        try {
            key = proofs.keyShownIn(urls.presentation(request, new HashMap<>()));
        } catch (RefusedException.Denied e) {
            return false;
        }
        if (signedHere) {
            JsonNode claims = Inputs.tree(parts.get(1));
            assertThat(key).isEqualTo(holder.key().thumbprint());
            assertThat(claims.path("htm").asText()).isEqualTo("POST");
            assertThat(claims.path("htu").asText().strip())
                    .matches("(?is)(http|ws)://api\\.example(:0*80|:)?/(a|%61)%2f(b|%62)([?#].*)?");
            assertThat(claims.path("iat").asDouble()).isBetween(NOW - 65.0, NOW + 6.0);
        }
        assertThatThrownBy(() -> proofs.keyShownIn(urls.presentation(request, new HashMap<>())))
                .hasMessage(Refusal.DPOP_REPLAYED.detail());
        return true;
    }
}
