package dev.rescind.consumer.internal.saml;

import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.internal.http.OtherCredentials;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.saml.SamlCaller;
import dev.rescind.consumer.saml.SamlMapping;
import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.exchange.AssertionExchange;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.TokenVerifier;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Authenticates a request by its assertion, as the token that the auth-service gives for it. */
@Singleton
final class SamlMechanism implements OtherCredentials {
    private final boolean enabled;
    private final boolean requireTls;
    private final String scheme;
    private final PathPatterns paths;
    private final PathPatterns openPaths;
    private final Supplier<AssertionExchange> exchange;
    private final TokenVerifier verifier;
    private final Gate gate;
    private final SamlMapping mapping;

    SamlMechanism(
            ConsumerSettings all,
            Instance<AssertionExchange> exchange,
            TokenVerifier verifier,
            Gate gate,
            Instance<SamlMapping> mapping) {
        ConsumerSettings.Saml settings = all.saml();
        this.enabled = settings.enabled();
        this.requireTls = settings.requireTls();
        this.scheme = settings.scheme().strip() + " ";
        if (!scheme.matches("(?i)(?!(bearer|jwt) )[\\w.-]+ ")) {
            throw new Setting("rescind.saml.scheme").wrong("must be one word, and neither Bearer nor JWT");
        }
        this.paths = PathPatterns.of("rescind.saml.paths", settings.paths());
        this.openPaths =
                PathPatterns.of("rescind.saml.open-paths", settings.openPaths().orElse(List.of()));
        this.exchange = exchange::get;
        this.verifier = verifier;
        this.gate = gate;
        this.mapping = mapping.isUnsatisfied() ? caller -> caller : mapping.get();
    }

    void checkSettings(@Observes StartupEvent event) {
        if (enabled) {
            Objects.requireNonNull(exchange.get());
        }
    }

    @Override
    public Optional<Uni<SecurityIdentity>> authenticate(
            RoutingContext context, IdentityProviderManager identities, Supplier<Uni<SecurityIdentity>> otherwise) {
        if (!enabled) {
            return Optional.empty();
        }
        HttpServerRequest request = context.request();
        String header = Objects.toString(request.getHeader("Authorization"), "").strip();
        boolean inHeader = (header + " ").regionMatches(true, 0, scheme, 0, scheme.length());
        if (!openPaths.patterns().isEmpty() && openPaths.match(context.normalizedPath())) {
            // Not anonymous, which a route that is closed by default would refuse.
            return Optional.of(Uni.createFrom()
                    .item(QuarkusSecurityIdentity.builder()
                            .setPrincipal(new QuarkusPrincipal("guest"))
                            .build()));
        }
        if (!(inHeader || (header.isEmpty() && SamlBodies.mayHoldOne(request)))
                || !paths.match(context.normalizedPath())) {
            return Optional.empty();
        }
        if (!inHeader && isTooLong(request)) {
            Refusals.remember(context, Refusal.BODY_TOO_LARGE);
            return Optional.empty();
        }
        Uni<Optional<String>> found = inHeader
                ? Uni.createFrom()
                        .item(Optional.of(header.substring(scheme.length() - 1).strip()))
                : SamlBodies.take(context);
        return Optional.of(found.chain(assertion -> assertion
                        .map(text -> identify(text, context, identities))
                        .orElseGet(otherwise))
                .onFailure(SamlBodies.Overflow.class)
                .recoverWithUni(() -> {
                    Problem.of(Refusal.BODY_TOO_LARGE).send(context.response());
                    return Uni.createFrom().nothing();
                }));
    }

    private Uni<SecurityIdentity> identify(
            String assertion, RoutingContext context, IdentityProviderManager identities) {
        // The scheme is the forwarded one where quarkus.http.proxy.* trusts a proxy.
        if (requireTls && !"https".equalsIgnoreCase(context.request().scheme())) {
            throw Refusal.TLS_REQUIRED.exception();
        }
        return EventLoops.resume(exchange.get().trade(assertion))
                .chain(traded -> EventLoops.resume(verifier.verify(traded.token()))
                        .chain(token -> EventLoops.resume(gate.admit(token, context)))
                        .chain(admitted -> {
                            SamlCaller caller = mapping.map(new SamlCaller(
                                    traded.issuer(),
                                    traded.name(),
                                    admitted.token().roles(),
                                    traded.attributes()));
                            return identities.authenticate(HttpSecurityUtils.setRoutingContextAttribute(
                                    Identities.Admitted.caller(
                                            admitted, new MappedPrincipal(TokenPrincipal.of(admitted), caller)),
                                    context));
                        }));
    }

    private static boolean isTooLong(HttpServerRequest request) {
        String length = Objects.toString(request.getHeader("Content-Length"), "");
        return length.matches("[0-9]{1,18}") && Long.parseLong(length) > Protocol.MAX_SAML_BODY_BYTES;
    }
}
