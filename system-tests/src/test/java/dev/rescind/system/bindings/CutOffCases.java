package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.issuers.OtherIssuer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only another issuer's tokens are revoked by their time of issue. */
abstract class CutOffCases {
    /** Each case lies a little later in the past, so that a cut-off of everything harms none that follows. */
    private static long at = OtherIssuer.now() - 600;

    private final Binding binding;
    private final RegisteredIssuer issuer;
    private final String name = UUID.randomUUID().toString();

    CutOffCases(Binding binding, RegisteredIssuer issuer) {
        this.binding = binding;
        this.issuer = issuer;
    }

    @ParameterizedTest
    @ValueSource(strings = {"user", "client", "session", "session client", "all"})
    void cutOffRefusesUpToItsSecondAndSparesALaterLogin(String named) {
        at += 3;
        List<String> ended = List.of(issuedAt(at - 1), issuedAt(at));
        String bystander = issuer.other().token("iat", at);
        ended.forEach(token -> Expect.success(binding.check(token)));
        Map<String, Object> what = new HashMap<>(Map.of("at", at));
        List.of(named.split(" ")).forEach(member -> what.put(member, member.equals("all") ? true : name));

        Expect.enforced(issuer.revoke(what));

        ended.forEach(token -> Expect.refusal(binding.check(token), 401, "token_revoked"));
        Expect.success(binding.check(issuedAt(at + 1)));
        binding.check(bystander).expect(named.equals("all") ? 401 : 200);
    }

    @Test
    void userWhoseIdIsANumberIsNamedAndCutOffByItsDigits() {
        long user = UUID.randomUUID().getMostSignificantBits() >>> 16;
        String token = issuer.other().token("sub", user);
        assertThat(Binding.subject(binding.check(token))).isEqualTo(Long.toString(user));

        Expect.enforced(issuer.revoke(Map.of("user", Long.toString(user))));

        Expect.refusal(binding.check(token), 401, "token_revoked");
    }

    private String issuedAt(long second) {
        return issuer.other().token("sub", name, "sid", name, "client_id", name, "iat", second);
    }
}
