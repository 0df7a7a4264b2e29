package dev.rescind.auth.saml;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.federation.LinkedAccounts;
import dev.rescind.auth.federation.Provider;
import dev.rescind.auth.federation.ProviderClaims;
import dev.rescind.auth.federation.Providers;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.key.Grant;
import dev.rescind.auth.key.IssuedToken;
import dev.rescind.auth.key.Tokens;
import dev.rescind.auth.oauth.Scopes;
import dev.rescind.auth.oauth.TokenRequest;
import dev.rescind.auth.oauth.TokenResponse;
import dev.rescind.auth.oauth.UserTokens;
import dev.rescind.auth.session.Credential;
import dev.rescind.auth.session.NewSession;
import dev.rescind.auth.session.Renewal;
import dev.rescind.auth.session.SessionAttributes;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.store.Digests;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Gives the subject of an assertion an account, the assertion a session, and the client a token. */
@Singleton
final class SamlLogins {
    private static final Logger LOG = Logger.getLogger(SamlLogins.class);

    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();
    private final Providers providers;
    private final LinkedAccounts links;
    private final Sessions sessions;
    private final Clients clients;
    private final Tokens tokens;
    private final Addresses addresses;
    private final long leeway;
    private final UserTokens userTokens;

    SamlLogins(
            Providers providers,
            LinkedAccounts links,
            Sessions sessions,
            Clients clients,
            Tokens tokens,
            Addresses addresses,
            ConsumerSettings settings,
            UserTokens userTokens) {
        this.userTokens = userTokens;
        this.providers = providers;
        this.links = links;
        this.sessions = sessions;
        this.clients = clients;
        this.tokens = tokens;
        this.addresses = addresses;
        this.leeway = settings.clockLeeway().toSeconds();
    }

    /** {@code presented} says that a resource service asks, about an assertion that its caller goes on using. */
    TokenResponse trade(
            TokenRequest request, boolean presented, List<String> otherAudiences, Predicate<String> recipient) {
        try {
            Assertion assertion = Assertion.verify(
                    AssertionDecoder.decode(request.parameters().assertion().required()),
                    presented,
                    recipient,
                    providers);
            List<String> audiences = Stream.concat(
                            Stream.of(assertion.provider().audience()), otherAudiences.stream())
                    .toList();
            long until = new AssertionConditions(
                            audiences, recipient, presented, Instant.now().getEpochSecond(), leeway)
                    .check(assertion.element(), assertion.vouchedFor());
            // A resource service caches this answer, so it could not enforce OneTimeUse.
            if (presented && AssertionConditions.oneTime(assertion.element())) {
                throw Refusal.ASSERTION_UNCONFIRMED.exception();
            }
            if (!ProviderClaims.admit(
                    assertion.provider(), Json.MAPPER.valueToTree(assertion.attributesByEitherName()))) {
                throw new ApiException(
                        400,
                        Refusal.ASSERTION_UNCONFIRMED.code(),
                        "The assertion's attributes do not meet the provider's required_claims.");
            }
            List<String> targets = targets(request, presented);
            List<String> scopes = presented
                    ? List.of()
                    : Scopes.askedOf(request.client(), request.parameters().scope());
            Renewal login = logIn(request, assertion, until);
            TokenResponse answer =
                    TokenResponse.of(issue(request, assertion, login.grant(targets, scopes), until, presented));
            return presented
                    ? answer.about(new TokenResponse.AssertionFacts(
                            assertion.provider().issuer(),
                            links.uniqueName(assertion.provider(), assertion.name(), login.user()),
                            assertion.attributes()))
                    : answer;
        } catch (RefusedException.Denied e) {
            throw new ApiException(400, e.refusal().code(), e.refusal().detail());
        }
    }

    private List<String> targets(TokenRequest request, boolean presented) {
        List<String> usual = tokens.defaultAudience();
        if (!presented && request.client().identityOnly()) {
            return userTokens.audiencesAsked(request);
        }
        if (usual.containsAll(request.targets())) {
            return usual;
        }
        return request.targets().equals(List.of(request.client().id()))
                ? request.targets()
                : request.allowedAudiences(usual);
    }

    private Renewal logIn(TokenRequest request, Assertion assertion, long until) {
        Provider provider = assertion.provider();
        String name = assertion.name();
        String email = provider.emailAttribute().isEmpty()
                ? name
                : assertion.values(provider.emailAttribute()).stream()
                        .findFirst()
                        .orElse("");
        Credential credential = new Credential(
                Json.write(List.of(provider.issuer(), assertion.element().getAttribute("ID"), name)),
                Digests.sha256(Json.write(List.of(provider.tag(), assertion.sessionIndexes()))),
                AssertionConditions.issuedMillis(assertion.element(), leeway),
                until,
                AssertionConditions.oneTime(assertion.element()));
        if (assertion.issuer().deletedSince(credential.issuedMillis())) {
            throw Refusal.ASSERTION_REVOKED.exception();
        }
        if (assertion.hasTransientName() && warnedOf.add(provider.id())) {
            LOG.warnf(
                    "The SAML provider %s sends a transient NameID, so each login makes a new account, which a logout"
                            + " everywhere or disabling another does not reach. Set its name_attribute",
                    provider.id());
        }
        NewSession details = new NewSession(
                Protocol.OWN_CLIENT,
                null,
                "SAML through " + Text.line(provider.name(), 100),
                addresses.of(request.http()),
                SessionAttributes.ofSamlLogin(provider.id()));
        return links.ofAssertion(provider, name, email, credential.issuedMillis())
                .flatMap(user -> sessions.ofCredential(user, details, credential))
                .filter(login -> providers.stillAdmits(provider, login.user()))
                .orElseThrow(Refusal.ASSERTION_REVOKED::exception);
    }

    private IssuedToken issue(TokenRequest request, Assertion assertion, Grant full, long until, boolean presented) {
        Client client = request.client();
        Provider provider = assertion.provider();
        List<String> dependencies = client.id().equals(Protocol.OWN_CLIENT)
                ? List.of(provider.tag())
                : List.of(provider.tag(), clients.grantTag(client).orElseThrow(Refusal.STORE_UNAVAILABLE::exception));
        List<String> roles = Stream.concat(
                        full.roles().stream(),
                        assertion.values(provider.rolesAttribute()).stream()
                                // A group of that name at the provider must not open the administration here.
                                .filter(role -> !role.isEmpty() && (presented || !role.equals("admin"))))
                .distinct()
                .toList();
        full.claims().remove("auth_time");
        AssertionConditions.authenticated(assertion.element())
                .ifPresent(time -> full.claims().put("auth_time", time.getEpochSecond()));
        Grant grant = new Grant(
                full.subject(),
                full.session(),
                client.id(),
                full.audiences(),
                roles,
                full.scopes(),
                presented ? full.claims().put(Protocol.FOR_ASSERTION, true) : full.claims(),
                // "until" includes the leeway, and each verifier adds the leeway to a token again.
                Math.min(full.expires(), presented ? until - leeway : until),
                full.horizon());
        try {
            return presented
                    ? userTokens.issueAsIs(request, grant, dependencies)
                    : userTokens.issue(request, grant, dependencies);
        } catch (ApiException e) {
            throw new ApiException(
                    400,
                    Refusal.TOKEN_TOO_LARGE.code(),
                    "The assertion has more roles than fit into a token of 8 KiB.");
        }
    }
}
