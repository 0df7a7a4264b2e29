package dev.rescind.auth.issuer;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Revokes what an admin or an issuer's hook names. */
@Singleton
public final class IssuerRevocations {
    private static final Pattern REASON = Pattern.compile("[a-z][a-z0-9_]{0,63}");

    /** The first part of a compact JWS, which is JSON, and then two more. */
    private static final Pattern WHOLE_JWT = Pattern.compile("(?<![\\w-])eyJ[\\w-]++\\.[\\w-]++\\.[\\w-]*+");

    private final Issuers issuers;
    private final IssuerVerifiers verifiers;
    private final IssuerRevoker revoker;

    IssuerRevocations(Issuers issuers, IssuerVerifiers verifiers, IssuerRevoker revoker) {
        this.verifiers = verifiers;
        this.issuers = issuers;
        this.revoker = revoker;
    }

    public Change revoke(String id, RevocationRequest sent) {
        Issuer issuer = issuers.get(id);
        long at = IssuerRevoker.requirePast("at", sent.at().orElse(Instant.now().getEpochSecond()));
        String reason = sent.reason().orElse("issuer_revocation");
        if (!REASON.matcher(reason).matches()) {
            throw ApiException.invalid(
                    "reason takes up to 64 lower-case letters, digits and _, and starts with a letter.");
        }
        return revoker.revoke(issuer.record(), List.of(target(issuer, sent)), at, reason);
    }

    /** Empty unless the token names a registered issuer. Throws a refusal if it is not that issuer's. */
    public Optional<VerifiedToken> verify(String raw) {
        return issuers.namedBy(raw)
                .map(issuer -> RefusedException.join(verifiers.ofTokens(issuer).verifyBound(raw)));
    }

    private Target target(Issuer issuer, RevocationRequest sent) {
        ForeignIds ids = issuer.record().ids();
        // A hook's unset variable must not widen a revocation to all of the client's users.
        for (Member<String> narrower : List.of(sent.token(), sent.session(), sent.user())) {
            if (sent.client().isGiven() && !sent.session().isGiven() && narrower.isMentioned() && !narrower.isGiven()) {
                throw ApiException.invalid(
                        narrower.name() + " is null. Leave it out to revoke all of the client's tokens.");
            }
        }
        String named = Stream.of(sent.token(), sent.session(), sent.user(), sent.client(), sent.all())
                .filter(Member::isGiven)
                .map(Member::name)
                .collect(Collectors.joining(" "));
        return switch (named) {
            case "token" -> Target.token(ids, tokenId(issuer, text(sent.token())));
            case "session" ->
                Target.session(
                        ids, text(sent.session()), null, sent.at().optional().isPresent());
            case "session client" -> Target.grant(ids, text(sent.session()), text(sent.client()));
            case "user" -> Target.user(ids, text(sent.user()));
            case "client" -> Target.client(ids, text(sent.client()));
            default -> {
                if (named.equals("all") && sent.all().orElse(false)) {
                    yield Target.all(ids);
                }
                throw ApiException.invalid(
                        "Send exactly one of: token; session; session and client; user; client; all as true.");
            }
        };
    }

    /** Auth0's tokens have no id that a caller could name, so the token itself is taken too, also as a whole header. */
    private String tokenId(Issuer issuer, String sent) {
        try {
            Matcher whole = WHOLE_JWT.matcher(sent);
            return whole.find()
                    ? RefusedException.join(verifiers.ofTokens(issuer).verifyBound(whole.group()))
                            .id()
                    : sent;
        } catch (RefusedException.Denied e) {
            throw new ApiException(
                    400,
                    e.refusal().code(),
                    "token is a whole JWT, but no access token of this issuer. " + e.getMessage());
        }
    }

    private static String text(Member<String> member) {
        String text = member.required().strip();
        if (text.isEmpty()) {
            throw ApiException.invalid(member.name() + " is blank.");
        }
        return text;
    }
}
