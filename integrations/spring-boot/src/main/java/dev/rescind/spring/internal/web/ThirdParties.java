package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.internal.identity.VerifiedJwt;
import java.util.List;
import java.util.Optional;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/**
 * Under {@code rescind.third-parties=need-scope}, a third party is its user only where a scope is demanded. Spring's
 * rules cannot be read, so they are tried on two stand-ins: they must let in the first and turn away the second.
 */
public record ThirdParties(boolean needScope) {
    public record StandIns(Authentication withScopesAlone, Authentication withNothing) {}

    /** Empty if the rule does not apply to this caller. */
    public Optional<StandIns> standIns(Authentication caller, Visit visit) {
        return visit.token()
                .filter(this::holdsBack)
                .map(VerifiedJwt::of)
                .map(jwt -> new StandIns(
                        new JwtAuthenticationToken(
                                jwt,
                                caller.getAuthorities().stream()
                                        .filter(it -> String.valueOf(it.getAuthority())
                                                .startsWith("SCOPE_"))
                                        .toList(),
                                caller.getName()),
                        new JwtAuthenticationToken(jwt, List.of(), caller.getName())));
    }

    boolean holdsBack(VerifiedToken token) {
        return needScope && token.thirdParty();
    }
}
