package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Another issuer's access token as the subject of a token exchange. */
@Singleton
public final class ForeignSubjects {
    private static final int MAX_CLAIM_CHARS = 256;

    /** Rescind gives these a meaning of its own, which another issuer must not be able to claim. */
    private static final Set<String> OURS =
            Set.of(Protocol.FIRST_PARTY, Protocol.FOR_ASSERTION, Protocol.HORIZON, Protocol.DEPENDS_ON, "typ");

    private final Issuers issuers;
    private final IssuerVerifiers verifiers;
    private final StandInSessions sessions;
    private final Users users;
    private final Clients clients;

    ForeignSubjects(
            Issuers issuers, IssuerVerifiers verifiers, StandInSessions sessions, Users users, Clients clients) {
        this.issuers = issuers;
        this.verifiers = verifiers;
        this.sessions = sessions;
        this.users = users;
        this.clients = clients;
    }

    /** Empty unless the token names a registered issuer. Blocks, and throws a {@link RefusedException}. */
    public Optional<VerifiedToken> verify(String raw) {
        return issuers.namedBy(raw)
                .map(issuer -> RefusedException.join(verifiers.ofTokens(issuer).verifyBound(raw)))
                .map(this::requireOwnName);
    }

    /** The ids on which an exchanged token must depend, its session first. */
    public List<String> dependencies(VerifiedToken token, Origin origin) {
        return Stream.concat(
                        sessions.join(token, origin).stream(),
                        Stream.of(origin.issuer().ids().token(token.id())))
                .toList();
    }

    /** Its short, simple claims, such as a tenant's id. Lists and objects hold roles as a rule, and would undo any narrowing. */
    public static ObjectNode claims(VerifiedToken token) {
        ObjectNode claims = Json.object();
        token.claims().forEach((name, value) -> {
            boolean simple = value instanceof Number
                    || value instanceof Boolean
                    || (value instanceof String text && text.length() <= MAX_CLAIM_CHARS);
            if (simple && !OURS.contains(name)) {
                claims.set(name, Json.MAPPER.valueToTree(value));
            }
        });
        return claims.put(Protocol.ORIGIN_ISSUER, token.issuer());
    }

    /** The exchanged token keeps the subject under Rescind's name, so an issuer could otherwise pose as anyone here. */
    private VerifiedToken requireOwnName(VerifiedToken token) {
        String subject = token.subject();
        if (Ids.isValid(subject)
                && (users.find(subject).isPresent() || clients.find(subject).isPresent())) {
            throw new ApiException(
                    400,
                    Refusal.FORBIDDEN.code(),
                    "subject_token's user has the id of an account or a client of this service.");
        }
        return token;
    }
}
