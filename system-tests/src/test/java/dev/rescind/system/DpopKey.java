package dev.rescind.system;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.oauth2.sdk.dpop.DefaultDPoPProofFactory;
import com.nimbusds.oauth2.sdk.id.JWTID;
import com.nimbusds.oauth2.sdk.token.DPoPAccessToken;
import dev.rescind.sandbox.Http;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A client's DPoP key, whose proofs the Nimbus SDK makes. */
public final class DpopKey {

    private final DefaultDPoPProofFactory proofs;
    private final String thumbprint;

    public DpopKey() {
        try {
            ECKey key = new ECKeyGenerator(Curve.P_256).generate();
            proofs = new DefaultDPoPProofFactory(key, JWSAlgorithm.ES256);
            thumbprint = key.computeThumbprint().toString();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public String thumbprint() {
        return thumbprint;
    }

    /** For the issuer's token endpoint. */
    public String proof(String issuer) {
        return proof("POST", issuer + "/oauth/token", null, Instant.now());
    }

    public String proof(String method, String url, @Nullable String token, Instant made) {
        try {
            return proofs.createDPoPJWT(
                            new JWTID(),
                            method,
                            URI.create(url.split("\\?")[0]),
                            Date.from(made),
                            token == null ? null : new DPoPAccessToken(token),
                            null)
                    .serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A first party's token of that user of the shared stack, bound to this key. */
    public String tokenOf(Account account) {
        String client = "bound-" + UUID.randomUUID();
        Administration.create(
                "/admin/clients",
                Map.of("id", client, "grants", List.of("password"), "first_party", true, "dpop", "required"));
        return account.auth()
                .post("/oauth/token")
                .header("DPoP", proof(SharedStack.get().issuer()))
                .form(Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        client,
                        "username",
                        account.credentials().email(),
                        "password",
                        account.credentials().password()))
                .send()
                .expect(200)
                .text("access_token");
    }

    /** A request with the token and a new proof. */
    public Http.Request request(String method, String url, String token) {
        return sign(new Http(url).request(method, ""), token);
    }

    public Http.Request sign(Http.Request request, String token) {
        headers(request.method(), request.url(), token).forEach(request::header);
        return request;
    }

    public Map<String, String> headers(String method, String url, String token) {
        return Map.of("Authorization", "DPoP " + token, "DPoP", proof(method, url, token, Instant.now()));
    }
}
