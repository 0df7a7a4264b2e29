package dev.rescind.auth.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.session.SessionAttributes.GrantTerms;
import dev.rescind.auth.session.SessionAttributes.ProviderProof;
import dev.rescind.auth.session.SessionAttributes.Upstream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StoredAttributesTest {
    private static final GrantTerms TERMS = new GrantTerms(List.of("photos"), List.of("orders"), List.of(), "t", 5);
    private static final SessionAttributes OIDC =
            SessionAttributes.ofOidcLogin("corp", new Upstream(Set.of(), 7), new ProviderProof(6, 6000L, false));

    @Test
    void loginByPasswordStoresNoMemberThatAScriptWouldTakeForAProvider() {
        assertThat(StoredAttributes.write(SessionAttributes.NONE)).isEqualTo("{}");
    }

    /** A logout of the subject finds the session by that member. */
    @Test
    void loginWithoutASidStillStoresUpstream() {
        assertThat(StoredAttributes.write(OIDC)).contains("\"upstream\":{}", "\"upstream_at\":7");
        assertThat(StoredAttributes.read(StoredAttributes.write(OIDC), "")).isEqualTo(OIDC);
    }

    @Test
    void grantKeepsItsLoginsProviderButNotItsProof() {
        assertThat(StoredAttributes.write(OIDC.granting(TERMS))).isEqualTo("""
                {"scopes":["photos"],"audiences":["orders"],"resources":[],"tag":"t","auth_time":5,\
                "providers":{"corp":true},"upstream_at":7,"upstream":{}}""");
    }

    @Test
    void grantOfTheFirstReleaseHasNoAudiencesOrResources() {
        assertThat(StoredAttributes.read("{\"scopes\":[\"photos\"],\"tag\":\"t\",\"auth_time\":5}", "")
                        .grant())
                .isEqualTo(new GrantTerms(List.of("photos"), List.of(), List.of(), "t", 5));
    }

    @Test
    void audiencesNamedWhenTheCodeWasRedeemedOverrideTheGrants() {
        String stored = StoredAttributes.write(SessionAttributes.NONE.granting(TERMS));

        assertThat(StoredAttributes.read(stored, "[\"billing\"]").grant().audiences())
                .containsExactly("billing");
    }
}
