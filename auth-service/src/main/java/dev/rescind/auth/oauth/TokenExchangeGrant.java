package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.issuer.ForeignSubjects;
import dev.rescind.auth.key.Grant;
import dev.rescind.auth.key.Tokens;
import dev.rescind.auth.revocation.StoreGate;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** RFC 8693: trades an access token or a message context for either. The client is the actor. */
@Singleton
final class TokenExchangeGrant implements GrantType {
    private static final int MAX_DEPTH = 4;
    private static final String JWT_URN = "urn:ietf:params:oauth:token-type:jwt";

    /** Everything else that is reserved describes the subject token, and not its user. */
    private static final Set<String> INHERITED = Set.of("email", "preferred_username", "auth_time", "amr");

    private final OwnTokens own;
    private final ForeignSubjects foreign;
    private final StoreGate gate;
    private final Tokens tokens;
    private final Lifetimes lifetimes;
    private final Audiences targets;

    TokenExchangeGrant(
            OwnTokens own,
            ForeignSubjects foreign,
            StoreGate gate,
            Tokens tokens,
            Lifetimes lifetimes,
            Audiences targets) {
        this.targets = targets;
        this.own = own;
        this.foreign = foreign;
        this.gate = gate;
        this.tokens = tokens;
        this.lifetimes = lifetimes;
    }

    @Override
    public String name() {
        return ClientFields.TOKEN_EXCHANGE;
    }

    @Override
    public boolean canBind(TokenParameters sent) {
        return !sent.requestedTokenType().orElse("").equals(Protocol.CONTEXT_URN);
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        ProvenClient actor = request.proven();
        TokenParameters sent = request.parameters();
        if (sent.actorToken().optional().isPresent()) {
            throw ApiException.invalid("actor_token is not taken; the client that authenticates is the actor.");
        }
        boolean toContext =
                isContext("requested_token_type", sent.requestedTokenType().orElse(Protocol.ACCESS_TOKEN_URN));
        VerifiedToken subject = refusingAsSubject(() -> subject(request, toContext));
        ObjectNode claims = claims(subject, actor.client());
        List<String> audiences =
                toContext ? request.allowedTopics() : request.allowedAudiences(tokens.defaultAudience());
        if (toContext) {
            if (audiences.size() != 1) {
                throw new ApiException(400, "invalid_target", "A context needs exactly one audience, its topic.");
            }
            claims.putObject("cnf").putPOJO("jwk", producerKey(sent.publicKey().required()));
        }
        // What is exchanged has its expiry as its horizon, so only the first link of a chain can be outlived.
        long expires = toContext
                ? Math.min(subject.horizon(), actor.at() + lifetimes.context())
                : Math.min(subject.expires(), actor.at() + lifetimes.accessToken());
        List<String> roles = request.rolesWithin(subject.roles());
        List<String> scopes = request.scopesWithin(subject.scopes());
        Origin origin = subject.origin();
        List<String> dependencies =
                origin == null ? subject.ids() : refusingAsSubject(() -> foreign.dependencies(subject, origin));
        Grant grant = new Grant(
                subject.subject(),
                origin == null ? subject.session() : dependencies.get(0),
                actor.client().id(),
                audiences,
                roles,
                scopes,
                claims,
                expires,
                expires);
        TokenResponse answer = TokenResponse.of(tokens.issue(
                toContext ? Protocol.CONTEXT_TYPE : Protocol.ACCESS_TOKEN_TYPE,
                grant.boundTo(request.key()),
                Stream.concat(dependencies.stream(), Stream.of(actor.session())).toList()));
        return toContext
                ? answer.exchangedAs(Protocol.CONTEXT_URN, "N_A")
                : answer.exchangedAs(Protocol.ACCESS_TOKEN_URN, answer.tokenType());
    }

    private VerifiedToken subject(TokenRequest request, boolean toContext) {
        boolean fromContext = isContext(
                "subject_token_type", request.parameters().subjectTokenType().required());
        String raw = request.parameters().subjectToken().required();
        VerifiedToken token =
                fromContext ? own.context(raw) : foreign.verify(raw.strip()).orElseGet(() -> own.accessToken(raw));
        if (targets.isIdentityOnly(token)) {
            throw ApiException.invalid("subject_token is of an identity_only client, and cannot be exchanged.");
        }
        if (!(fromContext
                ? request.client().consumes().containsAll(token.audiences())
                : isMeantFor(request.client(), token))) {
            throw ApiException.invalid(
                    fromContext
                            ? "The context's topic is not among the client's consumes."
                            : "subject_token is not meant for this client.");
        }
        // After a voluntary logout the next channel decides for itself; no route would.
        gate.admit(token, fromContext && toContext ? Standing.ENDED_VOLUNTARILY : Standing.LIVE);
        // The leeway is for other clocks than the issuer's, and would give a token that is born expired.
        if ((toContext ? token.horizon() : token.expires()) <= request.proven().at()) {
            throw Refusal.TOKEN_EXPIRED.exception();
        }
        return token;
    }

    private static <T> T refusingAsSubject(Supplier<T> step) {
        try {
            return step.get();
        } catch (RefusedException.Denied e) {
            // Section 2.2.2 makes this invalid_request; the code says why.
            throw new ApiException(400, e.refusal().code(), "subject_token is refused. " + e.getMessage());
        }
    }

    private boolean isMeantFor(Client client, VerifiedToken token) {
        // Another issuer's token has been held to the audience of that issuer's record.
        return token.origin() != null
                || token.client().equals(client.id())
                || token.audiences().stream()
                        .anyMatch(audience -> audience.equals(client.id())
                                || tokens.defaultAudience().contains(audience)
                                || client.audiences().contains(audience));
    }

    /** Section 4.1: the latest actor is outermost. */
    private static ObjectNode claims(VerifiedToken subject, Client actor) {
        ObjectNode claims = subject.origin() == null ? OwnTokens.payload(subject) : ForeignSubjects.claims(subject);
        JsonNode earlier = claims.path("act");
        if (earlier.findValues("sub").size() >= MAX_DEPTH) {
            throw new ApiException(
                    400,
                    Refusal.FORBIDDEN.code(),
                    "subject_token has been exchanged " + MAX_DEPTH + " times, which is the limit.");
        }
        claims.remove(UserFields.RESERVED.stream()
                .filter(name -> !INHERITED.contains(name))
                .toList());
        claims.put(Protocol.THIRD_PARTY, subject.thirdParty());
        ObjectNode act = claims.putObject("act").put("sub", actor.id());
        if (earlier.isObject()) {
            act.set("act", earlier);
        }
        return claims;
    }

    private static boolean isContext(String parameter, String type) {
        if (!Set.of(Protocol.ACCESS_TOKEN_URN, JWT_URN, Protocol.CONTEXT_URN).contains(type)) {
            throw ApiException.invalid(
                    parameter + " must be " + Protocol.ACCESS_TOKEN_URN + " or " + Protocol.CONTEXT_URN + ".");
        }
        return type.equals(Protocol.CONTEXT_URN);
    }

    private static Map<String, Object> producerKey(String jwk) {
        try {
            VerificationKey key = VerificationKey.ofJwk(jwk);
            if (!key.algorithm().equals("ES256")) {
                throw new KeyException("must be an EC key on P-256");
            }
            return key.jwk();
        } catch (KeyException e) {
            throw ApiException.invalid("public_key " + e.getMessage() + ".");
        }
    }
}
