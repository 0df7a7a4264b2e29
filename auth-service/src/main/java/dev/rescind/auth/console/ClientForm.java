package dev.rescind.auth.console;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.ClientRequest;
import dev.rescind.auth.http.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The forms about a client. A box that is not ticked is not sent, and a list is one field of words. */
public record ClientForm(
        Member<String> csrf,
        Member<String> action,
        Member<String> id,
        Member<String> name,
        Member<String> backchannelLogoutUri,
        Member<String> firstParty,
        Member<String> identityOnly,
        Member<String> requirePkce,
        Member<String> dpop,
        Member<String> disabled,
        Member<String> roles,
        Member<String> scopes,
        Member<String> redirectUris,
        Member<String> postLogoutRedirectUris,
        Member<String> audiences,
        Member<String> serves,
        Member<String> produces,
        Member<String> consumes,
        WholeBody whole) {
    /** The settings as the members of a {@link ClientRequest}. */
    Map<String, Object> settings() {
        Map<String, Object> members = new HashMap<>();
        members.put(name.name(), name.orElse(""));
        members.put(backchannelLogoutUri.name(), backchannelLogoutUri.orElse("").strip());
        dpop.optional().ifPresent(choice -> members.put(dpop.name(), choice));
        Stream.of(firstParty, identityOnly, requirePkce, disabled)
                .forEach(box -> members.put(box.name(), box.isGiven()));
        Stream.of(roles, scopes, redirectUris, postLogoutRedirectUris, audiences, serves, produces, consumes)
                .forEach(list -> members.put(list.name(), Text.words(list.orElse(""))));
        members.put(
                "grants",
                ClientFields.GRANTS.stream()
                        .filter(grant -> whole.has("grant " + grant))
                        .toList());
        return members;
    }
}
