package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Signs access tokens (RFC 9068) and what is exchanged for them. */
@Singleton
public final class Tokens {
    private final KeyRing keys;
    private final String issuer;
    private final List<String> defaultAudience;

    Tokens(KeyRing keys, CheckedSettings checked, ConsumerSettings settings) {
        this.keys = keys;
        this.issuer = checked.issuer();
        this.defaultAudience = List.of(settings.audience().strip());
    }

    public List<String> defaultAudience() {
        return defaultAudience;
    }

    public IssuedToken issue(Grant grant) {
        return issue(Protocol.ACCESS_TOKEN_TYPE, grant, List.of());
    }

    /** Revoking any of {@code dependencies} will refuse the token too. */
    public IssuedToken issue(String type, Grant grant, List<String> dependencies) {
        long now = Instant.now().getEpochSecond();
        String id = Shards.newId(Shards.of(grant.session()));
        SigningKey key = keys.signingKey(grant.horizon());
        ObjectNode claims = grant.claims()
                .deepCopy()
                .put("iss", issuer)
                .put("sub", grant.subject())
                .put("iat", now)
                .put("exp", grant.expires())
                .put("jti", id)
                .put("sid", grant.session())
                .put("client_id", grant.client())
                .put(Protocol.HORIZON, grant.horizon());
        // MicroProfile JWT names the principal by upn, and failing that by preferred_username, which a provider's
        // user can choose. Setting upn keeps the principal's name the subject.
        if (claims.has("preferred_username")) {
            claims.put("upn", grant.subject());
        }
        if (grant.audiences().size() == 1) {
            claims.put("aud", grant.audiences().get(0));
        } else {
            grant.audiences().forEach(claims.putArray("aud")::add);
        }
        grant.roles().forEach(claims.putArray("groups")::add);
        if (!grant.scopes().isEmpty()) {
            claims.put("scope", String.join(" ", grant.scopes()));
        }
        dependencies.stream()
                .distinct()
                .filter(other -> !other.equals(key.kid()) && !other.equals(grant.session()))
                .forEach(other -> claims.withArrayProperty(Protocol.DEPENDS_ON).add(other));
        String token = key.sign(type, claims);
        if (token.length() > Protocol.MAX_TOKEN_CHARS) {
            throw ApiException.invalid("The token would be longer than 8 KiB; ask for fewer scopes or audiences.");
        }
        return new IssuedToken(
                token, IssuedToken.typeOf(claims), id, Math.max(0, grant.expires() - now), grant.scopes());
    }
}
