package dev.rescind.core.shared.issuer;

import dev.rescind.common.shared.ForeignIds;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Another issuer's claims in Rescind's terms. What the token does not say is an empty string, or 0.
 *
 * @param issuedAt when it was really issued, which may be later than its {@code iat}
 * @param beliesOffset it is too new to have been dated back as its issuer's record says
 */
public record ForeignClaims(
        String token,
        String session,
        String user,
        String client,
        List<String> audiences,
        Set<String> roles,
        Set<String> scopes,
        long issuedAt,
        boolean beliesOffset,
        long notBefore,
        long expires,
        boolean isAccessToken) {
    /** Past the year 30000, and far from overflowing. */
    private static final long LATEST = 1_000_000_000_000L;

    /** {@code latest} is the last second at which anything can have been issued by now. */
    public static ForeignClaims read(RegisteredIssuer issuer, Map<String, Object> claims, long latest) {
        ClaimPaths paths = issuer.paths();
        long stated = seconds(claims.get("iat"));
        boolean datedBack = stated > 0 && stated + issuer.issuedAtOffset() <= latest;
        long issuedAt = datedBack ? stated + issuer.issuedAtOffset() : stated;
        return new ForeignClaims(
                ClaimPath.text(claims, paths.token()),
                ClaimPath.text(claims, paths.session()),
                ClaimPath.text(claims, paths.user()),
                ClaimPath.text(claims, paths.client()),
                ClaimPath.texts(claims, issuer.preset().audiencePaths()).toList(),
                ClaimPath.texts(claims, paths.roles()).collect(Collectors.toUnmodifiableSet()),
                ClaimPath.texts(claims, List.of("scope", "scp"))
                        .flatMap(Pattern.compile(" ")::splitAsStream)
                        .filter(scope -> !scope.isEmpty())
                        .collect(Collectors.toUnmodifiableSet()),
                issuedAt,
                !datedBack && stated > 0 && stated <= latest,
                Math.max(stated, seconds(claims.get("nbf"))),
                seconds(claims.get("exp")),
                issuer.preset().isAccessToken(claims));
    }

    /** Without a user it would outlive that user's logout, and without a time every cut-off. */
    public boolean isRevocable() {
        return !user.isEmpty() && issuedAt > 0;
    }

    /** One second is allowed for, since an issuer may read its clock once for {@code iat} and again for {@code exp}. */
    public boolean outlivesRevocations(RegisteredIssuer issuer) {
        return expires - issuedAt > issuer.longestLifetime(issuedAt) + 1;
    }

    /** Every scope whose cut-off reaches this token, the user's first. A logout token knows the user only as {@code sub}. */
    public List<String> cutOffScopes(ForeignIds ids, @Nullable Object sub) {
        List<String> names = sub instanceof String name && !name.isEmpty() ? List.of(user, name) : List.of(user);
        Set<String> all = new LinkedHashSet<>();
        for (String name : names) {
            all.add(ids.user(name));
            all.add(session.isEmpty() ? ids.sessionless(name) : ids.session(session));
        }
        all.add(ids.all());
        if (!client.isEmpty()) {
            all.add(ids.client(client));
        }

        if (!client.isEmpty() && !session.isEmpty()) {
            all.add(ids.grant(session, client));
        }
        return List.copyOf(all);
    }

    private static long seconds(@Nullable Object date) {
        return date instanceof Number number ? (long) Math.max(0, Math.min(LATEST, number.doubleValue())) : 0;
    }
}
