package dev.rescind.auth.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.settings.FixedKey;
import dev.rescind.auth.store.Digests;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import dev.rescind.fuzz.Stubs;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The input is a {@code Cookie} header. Each kind of value that the auth-service puts in a cookie is read from it. */
public final class CookieTarget implements FuzzTarget {
    private record Sealed(String text) {}

    private static final String SESSION = "0a0a0a0a-0000-4000-8000-000000000000";
    private static final RefreshToken REFRESH = new RefreshToken(SESSION, "s".repeat(22), 7, "k".repeat(43));
    private static final Sealed SEALED = new Sealed("state");
    private static final byte[] KEY = FixedKey.MASTER.derive("refresh");

    private final LoginProofs proofs = new LoginProofs(FixedKey.MASTER);
    private final String login = SessionCookies.LOGIN + "=" + proofs.of(SESSION);

    @Override
    public List<byte[]> valid() {
        String envelope = FixedKey.ENVELOPES.seal(SEALED, Duration.ofDays(36_500));
        return List.of(
                Inputs.of(login),
                Inputs.of("a=\"b\"; rescind_access=a.b.c; rescind_access=d; " + login),
                Inputs.of("rescind_refresh=" + REFRESH.write(KEY)),
                Inputs.of("sealed=" + envelope),
                Inputs.of("sealed=" + envelope + "; header=" + Inputs.json("{'alg':'dir','enc':'A256GCM'}")));
    }

    @Override
    public List<byte[]> extreme() {
        return List.of(Inputs.of("sealed=a..b.c.d; header={\"alg\":" + Inputs.nestedLists(6000) + "}"));
    }

    @Override
    public boolean accepts(byte[] input) {
        String header = Inputs.text(input);
        RoutingContext request = request(header);
        assertThat(cookies(request, Protocol.ACCESS_COOKIE))
                .hasSizeLessThan(5)
                .doesNotHaveDuplicates()
                .allMatch(value -> !value.isBlank() && header.contains(value) && !value.contains(";"));
        otherCookiesDoNotHideTheLogin(header);

        List<String> sessions = proofs.sessionsIn(request);
        List<RefreshToken> tokens = cookies(request, SessionCookies.REFRESH).stream()
                .peek(CookieTarget::withAGoodMacHasOneSpelling)
                .flatMap(value -> RefreshToken.read(value, KEY).stream())
                .toList();
        List<Sealed> opened = envelopes(request)
                .flatMap(value -> FixedKey.ENVELOPES.open(value, Sealed.class).stream())
                .toList();
        assertThat(sessions).allMatch(SESSION::equals);
        assertThat(tokens).allMatch(REFRESH::equals);
        assertThat(opened).allMatch(SEALED::equals);
        return sessions.size() + tokens.size() + opened.size() > 0;
    }

    /** Any application on a sibling host can add cookies of its own. */
    private void otherCookiesDoNotHideTheLogin(String others) {
        if (!others.contains(SessionCookies.LOGIN)) {
            assertThat(proofs.sessionsIn(request(login + "; " + others + "; a=b")))
                    .containsExactly(SESSION);
            assertThat(proofs.sessionsIn(request("a=b; " + others + "; " + login)))
                    .containsExactly(SESSION);
        }
    }

    private static void withAGoodMacHasOneSpelling(String value) {
        String content = value.substring(0, Math.max(0, value.lastIndexOf('.')));
        String text = content + "." + Digests.mac(KEY, content);
        RefreshToken.read(text, KEY)
                .ifPresent(token -> assertThat(token.write(KEY)).isEqualTo(text));
    }

    /** Also with the cookie {@code header} in place of their own header, since base64 hides its JSON from the fuzzer. */
    private static Stream<String> envelopes(RoutingContext request) {
        return cookies(request, "sealed").stream()
                .flatMap(value -> Stream.concat(
                        Stream.of(value),
                        cookies(request, "header").stream()
                                .map(header -> RawJws.base64(Inputs.bytes(header))
                                        + value.substring(Math.max(0, value.indexOf('.'))))));
    }

    private static List<String> cookies(RoutingContext request, String name) {
        return Credentials.cookies(request.request(), name);
    }

    private static RoutingContext request(String header) {
        MultiMap headers = Stubs.of(MultiMap.class, Map.of("getAll", List.of(header)));
        return Stubs.of(
                RoutingContext.class, Map.of("request", Stubs.of(HttpServerRequest.class, Map.of("headers", headers))));
    }
}
