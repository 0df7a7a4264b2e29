package dev.rescind.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.boot.WebApplicationType.SERVLET;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.Holder;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.spring.fixture.App;
import dev.rescind.spring.fixture.Issuers;
import dev.rescind.spring.fixture.ReactiveSetUps;
import dev.rescind.spring.fixture.ServletSetUps;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;

/** Applications with no chain of their own. Each test starts one, so each asks all that it can of it. */
class DefaultChainTest {
    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void dependencyAndSettingsAloneProtectEveryRoute(WebApplicationType type) {
        try (App app = App.start(type, List.of())) {
            String token = Issuers.own().claim("scope", "read").sign();
            app.send("GET", "/me").refused(Refusal.TOKEN_MISSING);
            app.send("POST", "/me", "Authorization", "Bearer " + token).ok();
            app.get("/scope", token).ok();
            app.get("/role", token).refused(Refusal.FORBIDDEN);
            app.get("/role", Issuers.own().claim("groups", List.of("admin")).sign())
                    .ok();
            app.get("/me", Issuers.own().claim("aud", "else").sign()).refused(Refusal.TOKEN_WRONG_AUDIENCE);
            app.get("/outage", token).refused(Refusal.EXCHANGE_UNAVAILABLE);
            app.get("/no/such/route", token).expect(404);
            app.send("DELETE", "/tokens/revocation").expect(404);

            Draft other = Issuers.other().claim("oid", "by-the-record");
            other.claim("realm_access", Map.of("roles", List.of("admin")));
            assertThat(app.get("/me", other.sign()).ok()).isEqualTo("by-the-record");
            app.get("/role", other.sign()).ok();

            app.revoke(token);
            app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
            app.get("/actuator/health/readiness", token).ok();
            MeterRegistry meters = app.context().getBean(MeterRegistry.class);
            assertThat(meters.get("rescind.view.size").gauge().value()).isOne();
            assertThat(meters.get("rescind.refusals")
                            .tag("reason", "token_revoked")
                            .functionCounter()
                            .count())
                    .isOne();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void serviceBehindAProxyIsFoundAndCalledByItsPublicUrl(WebApplicationType type) {
        String url = "https://example.org/shop";
        try (App app = App.start(
                type,
                List.of(),
                "rescind.audience=" + url,
                "rescind.public-urls=" + url,
                "rescind.resource-metadata.enabled=true",
                "rescind.resource-metadata.scopes=read,write")) {
            Holder holder = new Holder(TestKey.rsa());
            String token = holder.bind(Issuers.own().claim("aud", url));

            assertThat(app.send("GET", "/me").response().headers().allValues("WWW-Authenticate"))
                    .containsExactly(
                            "Bearer realm=\"rescind\", resource_metadata=\"https://example.org/.well-known/oauth-protected-resource/shop\"");
            assertThat(app.send("GET", "/.well-known/oauth-protected-resource/shop")
                            .ok())
                    .contains("\"resource\":\"" + url, Draft.ISSUER, "[\"read\",\"write\"]");

            app.send("POST", "/me", holder.headers("POST", url + "/me", token)).ok();
            assertThat(app.send("GET", "/me", holder.headers("GET", "http://" + app.authority() + "/me", token))
                            .expect(401))
                    .contains("dpop_wrong_url");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void bootsDecoderGets503WhileTheViewIsStale(WebApplicationType type) {
        Freshness neverCaughtUp = new Freshness(System::nanoTime, Duration.ofSeconds(30), false);
        try (App app = App.start(
                type,
                List.of(),
                neverCaughtUp,
                "spring.security.oauth2.resourceserver.jwt.issuer-uri=" + Issuers.otherUrl(),
                "spring.security.oauth2.resourceserver.jwt.audiences=billing",
                "management.endpoint.health.show-details=always")) {
            String token = Issuers.other().claim("aud", "billing").sign();
            app.get("/me", Issuers.other().sign()).refused(Refusal.TOKEN_WRONG_AUDIENCE);
            app.get("/me", token).refused(Refusal.VIEW_STALE);
            app.send("GET", "/actuator/health/readiness").expect(503);
            app.get("/actuator/health/liveness", token).ok();
            assertThat(app.send("GET", "/actuator/health/rescind").expect(503)).contains("\"stale\":true");
            app.revoke(token);
            app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void decoderBeanIsCoveredOutsideTheChainToo(WebApplicationType type) {
        Class<?> own = type == SERVLET ? ServletSetUps.OwnDecoder.class : ReactiveSetUps.OwnDecoder.class;
        try (App app = App.start(type, List.of(own))) {
            Function<String, Jwt> decoder = type == SERVLET
                    ? app.context().getBean(JwtDecoder.class)::decode
                    : raw -> app.context()
                            .getBean(ReactiveJwtDecoder.class)
                            .decode(raw)
                            .block();
            String token = Issuers.other()
                    .claim("realm_access", Map.of("roles", List.of("admin")))
                    .sign();
            app.get("/me", token).ok();
            app.get("/role", token).refused(Refusal.FORBIDDEN);

            String bound = new Holder(TestKey.ec()).bind(Issuers.other());
            assertThatThrownBy(() -> decoder.apply(bound)).hasMessage(Refusal.TOKEN_BOUND.detail());

            app.revoke(token);
            app.get("/me", token).refused(Refusal.TOKEN_REVOKED);
            assertThatThrownBy(() -> decoder.apply(token)).isInstanceOf(BadJwtException.class);
            String forAnotherUse =
                    Issuers.other().claim("iss", "https://mail.example.org").sign();
            assertThat(decoder.apply(forAnotherUse).getTokenValue()).isEqualTo(forAnotherUse);
            app.get("/me", forAnotherUse).refused(Refusal.TOKEN_WRONG_ISSUER);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void chainThatWouldGoUncheckedStopsTheStart(WebApplicationType type) {
        Class<?> own = type == SERVLET ? ServletSetUps.ChainThatIsNoBean.class : ReactiveSetUps.ChainThatIsNoBean.class;
        assertThatThrownBy(() -> App.start(type, List.of(own), "logging.level.org.springframework.boot=off"))
                .hasStackTraceContaining("is not a bean, so it would accept revoked tokens");
    }
}
