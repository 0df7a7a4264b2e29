package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What Rescind's filters have found out about one request. It is an attribute of that request. */
public final class Visit {
    public static final String ATTRIBUTE = Visit.class.getName();

    private final Map<String, Object> notes = new ConcurrentHashMap<>();
    private volatile @Nullable VerifiedToken token;
    private volatile @Nullable Refusal refusal;
    private volatile boolean withdrawn;
    private volatile boolean denied;
    private volatile boolean asDpop;

    /** Whether the token came under the DPoP scheme. */
    public boolean cameAsDpop() {
        return asDpop;
    }

    void noteDpop() {
        asDpop = true;
    }

    Map<String, Object> notes() {
        return notes;
    }

    /** The token that was admitted. */
    public Optional<VerifiedToken> token() {
        return Optional.ofNullable(token);
    }

    void admit(VerifiedToken admitted) {
        token = admitted;
        refusal = null;
    }

    /** What a route that needs a caller answers. A public route runs all the same. */
    public Optional<Refusal> refusal() {
        return Optional.ofNullable(refusal);
    }

    public void refuse(Refusal why) {
        refusal = why;
    }

    /** As {@link #refuse}, for a caller whom the application had already authenticated. */
    public void withdraw(Refusal why) {
        refusal = why;
        withdrawn = true;
    }

    public boolean isWithdrawn() {
        return withdrawn;
    }

    /** Notes that a rule of the application's turned the request away. */
    public void deny() {
        denied = true;
    }

    /**
     * The refusal to put into an answer that Spring Security has left without a body, if there is one.
     *
     * @param challenge the answer's {@code WWW-Authenticate}. Another scheme's is left alone
     */
    public Optional<Refusal> explain(int status, @Nullable String challenge, boolean chainTakesTokens) {
        if (!denied || (status != 401 && status != 403)) {
            return Optional.empty();
        }
        if (refusal != null || !chainTakesTokens || (challenge != null && !challenge.startsWith("Bearer"))) {
            return refusal();
        }
        return Optional.of(status == 401 ? Refusal.TOKEN_MISSING : Refusal.FORBIDDEN);
    }
}
