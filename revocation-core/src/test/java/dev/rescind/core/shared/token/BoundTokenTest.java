package dev.rescind.core.shared.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.Holder;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestRequest;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.core.shared.view.RevokedIds;
import java.net.URL;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 9449 section 7, at both ways into admission that take a request. */
class BoundTokenTest {
    private static final String URL = "http://api.example/orders";

    private final RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
    private final Admission admission =
            new Admission(view, Freshness.withoutLog(), InstantSource.system(), Duration.ofSeconds(30));
    private final TestKey issuer = TestKey.ec();
    private final IssuerKeys keys = new IssuerKeys(() -> "", List.of(issuer.verification()));
    private final TokenVerifier verifier = new TokenVerifier("at+jwt", Draft.ISSUER, "api"::equals, keys, view, 10);
    private final Holder holder = new Holder(TestKey.ec());
    private final String bound = holder.bind(issuer.draft());

    @AfterEach
    void close() {
        keys.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void holderIsAdmittedOnceForEachProof(boolean evenIfStale) {
        String proof = proof(holder, bound);

        assertThat(outcome(evenIfStale, "DPoP", bound, proof)).isEqualTo("admitted");
        assertThat(outcome(evenIfStale, "DPoP", bound, proof)).isEqualTo(Refusal.DPOP_REPLAYED.name());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void proofMustBeByTheTokensKeyAndForThatToken(boolean evenIfStale) {
        assertThat(outcome(evenIfStale, "DPoP", bound, proof(new Holder(TestKey.ec()), bound)))
                .isEqualTo(Refusal.DPOP_WRONG_KEY.name());
        assertThat(outcome(evenIfStale, "DPoP", bound, proof(holder, holder.bind(issuer.draft()))))
                .isEqualTo(Refusal.DPOP_WRONG_TOKEN.name());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void schemeMustSayWhetherTheTokenIsBound(boolean evenIfStale) {
        String plain = issuer.draft().sign();

        assertThat(outcome(evenIfStale, "Bearer", bound, proof(holder, bound))).isEqualTo(Refusal.TOKEN_BOUND.name());
        assertThat(outcome(evenIfStale, "DPoP", plain, proof(holder, plain))).isEqualTo(Refusal.TOKEN_NOT_BOUND.name());
    }

    private static String proof(Holder by, String token) {
        return by.headers("GET", URL, token)[3];
    }

    private String outcome(boolean evenIfStale, String scheme, String raw, String proof) {
        VerifiedToken token = verifier.verifyBlocking(raw);
        Presentation request = new PublicUrls(List.of(), false)
                .presentation(
                        new TestRequest("GET", "/orders")
                                .with("Authorization", scheme + " " + raw)
                                .with("DPoP", proof),
                        new HashMap<>());
        try {
            AdmittedToken admitted =
                    evenIfStale ? admission.admitEvenIfStale(token, request) : admission.admit(token, request);
            assertThat(admitted.token()).isSameAs(token);
            return "admitted";
        } catch (RefusedException e) {
            return e.refusal().name();
        }
    }
}
