package dev.rescind.spring.internal.web;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.http.OfferedTokens;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.core.shared.http.RequestHead;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.ClaimedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.internal.identity.Authentications;
import dev.rescind.spring.internal.identity.Tolerated;
import dev.rescind.spring.internal.identity.VerifiedJwt;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/** Checks a caller, whichever verifier accepted it. Each future fails with a {@link RefusedException}. */
public final class Callers {
    private static final System.Logger LOG = System.getLogger(Callers.class.getName());

    private static final boolean[] TOKEN_CHARACTERS = new boolean[128];

    static {
        for (int code = 0; code < TOKEN_CHARACTERS.length; code++) {
            TOKEN_CHARACTERS[code] = Character.isLetterOrDigit(code) || "._~+/-".indexOf(code) >= 0;
        }
    }

    private final Engine engine;
    private final Authentications authentications;
    private final OriginRule origins;
    private final PublicUrls urls;
    private final VerifierFailures failures = new VerifierFailures();
    private final AtomicBoolean toldOfOpaque = new AtomicBoolean();

    public Callers(Engine engine, Authentications authentications, ServiceSettings settings) {
        this.engine = engine;
        this.authentications = authentications;
        this.origins = new OriginRule(settings.issuer(), settings.allowedOrigins(), false);
        this.urls = new PublicUrls(settings.publicUrls(), false);
    }

    /** The tokens to put to the verifier, in turn. If all are unfit for that, the visit is told why. */
    public List<String> candidates(RequestHead request, Visit visit) {
        OfferedTokens offered = OfferedTokens.of(request);
        if (offered.tokens().isEmpty()) {
            return List.of();
        }
        if (BearerHeader.isDpop(request.header("Authorization"))) {
            // Shown to an introspector as a bearer token, an opaque one would pass with no proof.
            if (!ClaimedToken.looksLikeJwt(offered.tokens().get(0))) {
                return List.of();
            }
            visit.noteDpop();
        }
        if (offered.fromCookie() && !origins.permits(request)) {
            visit.refuse(Refusal.FOREIGN_ORIGIN);
            return List.of();
        }
        List<String> fit =
                offered.tokens().stream().filter(Callers::hasBearerSyntax).toList();
        if (fit.isEmpty()) {
            visit.refuse(Refusal.TOKEN_MALFORMED);
        }
        return fit;
    }

    /**
     * RFC 6750 section 2.1. Spring's filter answers anything else with a 401, even on a public route. A regular expression
     * is slow over the length of a token.
     */
    private static boolean hasBearerSyntax(String token) {
        int end = token.length();
        while (end > 0 && token.charAt(end - 1) == '=') {
            end--;
        }
        for (int index = 0; index < end; index++) {
            char next = token.charAt(index);
            if (next >= TOKEN_CHARACTERS.length || !TOKEN_CHARACTERS[next]) {
                return false;
            }
        }
        return end > 0;
    }

    public RefusedException rejected(Throwable byVerifier) {
        return failures.translate(byVerifier);
    }

    /** For the authentication that the chain's verifier has just made of {@code raw}. */
    public CompletableFuture<Authentication> accepted(
            String raw, Authentication made, RequestHead request, Visit visit) {
        // An opaque token has been introspected, so its issuer has had its say.
        if (!ClaimedToken.looksLikeJwt(raw)) {
            if (!toldOfOpaque.getAndSet(true)) {
                LOG.log(Level.WARNING, StartWarnings.OPAQUE);
            }
            return completedFuture(made);
        }
        Optional<VerifiedToken> verified =
                authentications.tokenOf(made).filter(it -> it.raw().equals(raw));
        return verified.map(CompletableFuture::completedFuture)
                .orElseGet(() -> engine.accepted().bearer(raw))
                .thenApply(token -> {
                    AdmittedToken admitted = admit(token, request, visit);
                    if (verified.isEmpty()) {
                        authentications.link(made, admitted);
                    }
                    return named(made, token);
                });
    }

    /**
     * For a caller who came in by any other way, such as a session or a filter of the application's. A token that is
     * merely in the header may be one that nobody has verified, so it can count against the caller and never for it.
     */
    public CompletableFuture<?> authenticatedOtherwise(RequestHead request, Authentication caller, Visit visit) {
        Optional<String> held = Authentications.textOf(caller).filter(ClaimedToken::looksLikeJwt);
        if (held.isPresent()) {
            return accepted(held.get(), caller, request, visit);
        }
        String sent = anyJwtIn(Objects.toString(request.header("Authorization"), ""));
        if (!ClaimedToken.looksLikeJwt(sent)) {
            return completedFuture(caller);
        }
        CompletableFuture<?> checked = engine.accepted().bearer(sent).thenAccept(token -> admit(token, request, visit));
        return Tolerated.in(checked, Refusal.TOKEN_WRONG_ISSUER);
    }

    private AdmittedToken admit(VerifiedToken token, RequestHead request, Visit visit) {
        AdmittedToken admitted = engine.admission().admit(token, urls.presentation(request, visit.notes()));
        visit.admit(token);
        return admitted;
    }

    /** The application's filter may take any scheme. Nearly every JWT begins with these letters. */
    private static String anyJwtIn(String header) {
        return BearerHeader.token(header)
                .orElseGet(() -> header.contains("eyJ") ? header.substring(header.indexOf("eyJ")) : "");
    }

    /** Why a socket may not open on the visit's token. */
    public Optional<Refusal> objection(RequestHead request, Visit visit) {
        return visit.token().filter(any -> OriginRule.opensSocket(request)).flatMap(engine.connections()::objection);
    }

    /** Spring names a user by {@code sub}, where the issuer's record may choose another claim. */
    private static Authentication named(Authentication made, VerifiedToken token) {
        VerifiedJwt jwt = Authentications.verifiedIn(made);
        if (made.getClass() != JwtAuthenticationToken.class
                || jwt == null
                || !(made.getPrincipal() instanceof Jwt)
                || token.subject().equals(made.getName())
                || !Objects.equals(jwt.getSubject(), made.getName())) {
            return made;
        }
        JwtAuthenticationToken renamed = new JwtAuthenticationToken(jwt, made.getAuthorities(), token.subject());
        renamed.setDetails(made.getDetails());
        return renamed;
    }
}
