package dev.rescind.auth.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.account.User;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.oauth.AuthorizationRequest;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.SessionAttributes;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.auth.sso.Visitors;
import dev.rescind.auth.store.Digests;
import dev.rescind.consumer.shared.http.Credentials;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;

/** The authorization code flow against a provider. Each has a callback of its own, against mix-up (RFC 9700 section 4.4.2.2). */
@Path("/account/providers/{id}")
@PermitAll
@HtmlPage
public class ProviderLoginResource {
    /** Each tab takes a free one, so that a second login does not spoil the first. */
    private static final List<String> COOKIES = IntStream.range(0, 8)
            .mapToObj(slot -> "rescind_provider" + (slot == 0 ? "" : "_" + slot))
            .toList();

    private static final Duration PATIENCE = Duration.ofMinutes(15);

    /** Kept sealed in a cookie, which ties the callback to the browser that set out. */
    record ProviderLogin(String provider, String nonce, String verifier, String binding, boolean fresh, long started) {}

    record Start(Member<String> next, Member<String> fresh) {}

    /** RFC 6749 section 4.1.2, with the issuer of RFC 9207. */
    record Callback(Member<String> state, Member<String> code, Member<String> error, Member<String> iss) {}

    private final Providers providers;
    private final OidcClient client;
    private final ProviderTokens tokens;
    private final LinkedAccounts links;
    private final Visitors visitors;
    private final Envelopes envelopes;
    private final SessionCookies cookies;
    private final Pages pages;

    ProviderLoginResource(
            Providers providers,
            OidcClient client,
            ProviderTokens tokens,
            LinkedAccounts links,
            Visitors visitors,
            Envelopes envelopes,
            SessionCookies cookies,
            Pages pages) {
        this.providers = providers;
        this.client = client;
        this.tokens = tokens;
        this.links = links;
        this.visitors = visitors;
        this.envelopes = envelopes;
        this.cookies = cookies;
        this.pages = pages;
    }

    @GET
    public Response begin(RoutingContext request, @RestPath String id) {
        Provider provider = providers.oidc(id);
        Start query = Requests.fromQuery(Start.class, request);
        // The way back travels in the state, since it can be too long for a cookie.
        String next = Pages.safeNext(query.next().orElse(""));
        String state = random() + next;
        // The demand is read from the sealed request, since the browser can cut anything else from the link.
        boolean fresh = query.fresh().isGiven()
                || AuthorizationRequest.resumedBy(next, envelopes)
                        .filter(asked -> asked.loginAfter() > 0)
                        .isPresent();
        ProviderLogin login = new ProviderLogin(
                id,
                random(),
                random(),
                Digests.sha256(state),
                fresh,
                Instant.now().getEpochSecond());
        String target = Urls.with(
                client.endpoint(provider, "authorization_endpoint"),
                "response_type",
                "code",
                "client_id",
                provider.clientId(),
                "redirect_uri",
                provider.redirectUri(),
                "scope",
                provider.scope(),
                "state",
                Digests.base64(state.getBytes(UTF_8)),
                "nonce",
                login.nonce(),
                "code_challenge",
                Digests.sha256(login.verifier()),
                "code_challenge_method",
                "S256",
                "prompt",
                login.fresh() ? "login" : "",
                "max_age",
                login.fresh() ? "0" : "");
        cookies.setPassing(
                request, freeCookie(request), envelopes.seal(login, PATIENCE), path(id), PATIENCE.toSeconds());
        return pages.leaveFor(target);
    }

    @GET
    @Path("callback")
    public Response finish(RoutingContext request, @RestPath String id) {
        long began = System.currentTimeMillis();
        Provider provider = providers.oidc(id);
        Callback query = Requests.fromQuery(Callback.class, request);
        String state = decode(query.state().orElse(""));
        String cookie = COOKIES.stream()
                .filter(name -> loginIn(request, name, id, state).isPresent())
                .findFirst()
                .orElse(COOKIES.get(0));
        ProviderLogin login = loginIn(request, cookie, id, state)
                .orElseThrow(() -> ApiException.invalid(
                        "This login was not started in this browser, or took too long. Please start again."));
        requireIssuer(provider, query);
        if (query.error().isGiven()) {
            throw new ApiException(
                    403,
                    "forbidden",
                    provider.name() + " did not log you in ("
                            + Text.line(query.error().orElse(""), 60) + ").");
        }
        JsonNode claims = tokens.verifyIdToken(
                provider, client.redeem(provider, query.code().required(), login.verifier()), login.nonce());
        if (!ProviderClaims.admit(provider, claims)) {
            throw new ApiException(
                    403,
                    "forbidden",
                    "Your account at " + provider.name() + " is not one that may log in here (required_claims).");
        }
        SessionAttributes attributes = attributes(provider, login, claims, visitors.find(request));
        User user = links.ofIdToken(provider, claims);
        if (user.disabled()) {
            throw new ApiException(403, "forbidden", "This account is disabled.");
        }
        visitors.logIn(request, user, attributes);
        if (!providers.stillAdmits(provider, user)) {
            cookies.withdraw(request);
            throw new ApiException(403, "forbidden", "The identity provider was changed just now. Please start again.");
        }
        if (!links.stillLoggedIn(provider, claims, began)) {
            cookies.withdraw(request);
            throw new ApiException(403, "forbidden", provider.name() + " has just logged you out.");
        }
        cookies.setPassing(request, cookie, "", path(id), 0);
        return pages.goTo(Pages.safeNext(state.substring(state.indexOf('/'))));
    }

    /** RFC 9207 section 2.4. */
    private void requireIssuer(Provider provider, Callback query) {
        Optional<String> named = query.iss().optional();
        if (named.isEmpty() && client.announces(provider, "authorization_response_iss_parameter_supported")) {
            throw ApiException.invalid("The provider's answer lacks iss, which its discovery document announces.");
        }
        if (!named.orElse(provider.issuer()).equals(provider.issuer())) {
            throw ApiException.invalid("The answer's iss is not the provider's issuer.");
        }
    }

    /** Whether the provider had the user prove who they are, as it was asked to. */
    private boolean loggedInAnew(Provider provider, ProviderLogin login, JsonNode authTime, Optional<Visitor> present) {
        long known = present.map(
                        visitor -> visitor.session().attributes().proof().authTime())
                .orElse(0L);
        boolean strict = provider.requireAuthTime();
        // The leeway is for the provider's clock, and must not pass off the very login that was seen before.
        long earliest = authTime.asLong() == known ? login.started() : login.started() - tokens.leeway();
        boolean anew = authTime.isNumber() ? authTime.asLong() >= earliest : !strict;
        if (strict && !anew) {
            throw new ApiException(403, "forbidden", provider.name() + " did not confirm a new login (auth_time).");
        }
        return anew;
    }

    private SessionAttributes attributes(
            Provider provider, ProviderLogin login, JsonNode claims, Optional<Visitor> present) {
        long issued = claims.path("iat").asLong();
        JsonNode authTime = claims.path("auth_time");
        boolean anew = login.fresh() && loggedInAnew(provider, login, authTime, present);
        long now = System.currentTimeMillis();
        Set<String> upstream = claims.hasNonNull("sid")
                ? Set.of(links.remember(
                        provider,
                        claims.path("sub").asText(),
                        claims.path("sid").asText()))
                : Set.of();
        return SessionAttributes.ofOidcLogin(
                provider.id(),
                new SessionAttributes.Upstream(upstream, issued),
                new SessionAttributes.ProviderProof(
                        authTime.asLong(),
                        anew ? now : Math.min(now, 1000 * authTime.asLong(issued)),
                        !anew && !authTime.isNumber()));
    }

    private static String decode(String state) {
        try {
            return new String(Base64.getUrlDecoder().decode(state), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static String freeCookie(RoutingContext request) {
        List<String> free = COOKIES.stream()
                .filter(name -> Credentials.cookies(request.request(), name).isEmpty())
                .toList();
        List<String> choice = free.isEmpty() ? COOKIES : free;
        // At random, since a browser that restores its tabs asks for them all at once.
        return choice.get(ThreadLocalRandom.current().nextInt(choice.size()));
    }

    private Optional<ProviderLogin> loginIn(RoutingContext request, String cookie, String provider, String state) {
        return Credentials.cookies(request.request(), cookie).stream()
                .flatMap(envelope -> envelopes.open(envelope, ProviderLogin.class).stream())
                .filter(found ->
                        found.provider().equals(provider) && found.binding().equals(Digests.sha256(state)))
                .findFirst();
    }

    private static String path(String id) {
        return "/account/providers/" + id;
    }

    private static String random() {
        return Digests.base64(Digests.random(32));
    }
}
