package dev.rescind.core.shared.issuer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.shared.token.ClaimedToken;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.UnverifiedJws;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The input is a claim path, and the claims of another issuer's token. */
public final class ClaimsTarget implements FuzzTarget {
    private static final long NOW = 1_800_000_000;
    private static final String HEADER = Inputs.json("{'alg':'ES256','typ':'JWT'}");

    private final RawJws signer = new RawJws();
    private final ForeignIds ids = new ForeignIds("https://a.example");

    @Override
    public List<byte[]> valid() {
        return List.of(
                Inputs.of(
                        "a.b",
                        Inputs.json(
                                "{'sub':'u','iat':1,'exp':2.5,'sid':'s','azp':'c','aud':['api'],'scope':'a b','a':{'b':['r']}}")),
                Inputs.of(
                        "https://a.example/x.y",
                        Inputs.json("{'sub':7,'iat':1799999900,'scp':['a'],'https://a.example/x':{'y':{'r':1}}}")),
                Inputs.of(
                        "a.b.c",
                        Inputs.json(
                                "{'typ':'Bearer','resource_access':{'api':{'roles':['r']}},'a':{'b.c':1},'a.b':{'c':2}}")));
    }

    @Override
    public List<byte[]> extreme() {
        return List.of(
                Inputs.of("a", "{\"sid\":" + Inputs.nestedLists(3000) + "}"),
                Inputs.of("a", "{\"sid\":" + Inputs.nestedLists(30_000) + "}"),
                Inputs.of("a.".repeat(200), "{\"a\":".repeat(30) + "1" + "}".repeat(30)));
    }

    @Override
    public boolean accepts(byte[] input) {
        List<String> parts = Inputs.parts(input, 2);
        String path = parts.get(0);
        String token = signer.sign(HEADER, parts.get(1));
        // A token that the application has verified is read by this second parser.
        Optional<ClaimedToken> claimed = ClaimedToken.read(token);
        claimed.ifPresent(read -> mapped(Preset.NONE, path, read.claims()));
        Map<String, Object> claims;
        try {
            claims = new UnverifiedJws(token, "JWT").verify(signer.key()).getClaimsMap();
        } catch (RefusedException.Denied e) {
            return false;
        }
        List<Object> candidates = everyValueAt(claims, path).toList();
        Object found = ClaimPath.find(claims, path);
        assertThat(found == null ? candidates.isEmpty() : candidates.contains(found))
                .as("found %s of %s", found, candidates)
                .isTrue();
        for (Preset preset : Preset.values()) {
            ForeignClaims read = mapped(preset, path, claims);
            assertThat(read.issuedAt()).isNotNegative();
            assertThat(read.cutOffScopes(ids, claims.get("sub"))).allMatch(this::namesOnlyItself);
        }
        return true;
    }

    /** No value of a claim may turn a scope into a cut-off, or into another issuer's. */
    private boolean namesOnlyItself(String scope) {
        ForeignIds.CutOff cutOff = new ForeignIds.CutOff(scope, NOW);
        return ids.owns(scope)
                && ForeignIds.CutOff.in(scope).isEmpty()
                && ForeignIds.CutOff.in(cutOff.id()).equals(Optional.of(cutOff));
    }

    private static ForeignClaims mapped(Preset preset, String path, Map<String, Object> claims) {
        Map<String, List<String>> own =
                preset == Preset.NONE ? Map.of("user", List.of(path, "sub"), "roles", List.of(path)) : Map.of();
        return ForeignClaims.read(
                new RegisteredIssuer(
                        "a",
                        "https://a.example",
                        List.of("api"),
                        preset,
                        null,
                        own,
                        3600,
                        null,
                        preset.issuedAtOffset(),
                        30,
                        false,
                        "1"),
                claims,
                NOW);
    }

    /** The definition of a path, worked from the claims' side: the names on the way to a value, joined by dots. */
    private static Stream<Object> everyValueAt(Map<?, ?> claims, String path) {
        return claims.entrySet().stream().flatMap(claim -> {
            String step = claim.getKey() + ".";
            return claim.getValue() instanceof Map<?, ?> inner && path.startsWith(step)
                    ? everyValueAt(inner, path.substring(step.length()))
                    : Stream.<Object>ofNullable(path.equals(claim.getKey()) ? claim.getValue() : null);
        });
    }
}
