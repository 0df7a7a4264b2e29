package dev.rescind.system.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.JWK;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.interop.Idp;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client's record and keys, as the model knows them. */
final class Client {
    static final String CODE = "authorization_code";
    static final String REFRESH = "refresh_token";
    static final String PASSWORD = "password";
    static final String CLIENT_CREDENTIALS = "client_credentials";
    static final String EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";
    static final List<String> ALL_GRANTS =
            List.of(CODE, REFRESH, PASSWORD, CLIENT_CREDENTIALS, EXCHANGE, Idp.BEARER_GRANT, Idp.PRESENTED_GRANT);

    /** What sets one client's tokens apart from another's. */
    record Profile(boolean firstParty, boolean isPublic, boolean identityOnly) {
        static final Profile FIRST_PARTY = new Profile(true, false, false);
        static final Profile THIRD_PARTY = new Profile(false, false, false);
        static final Profile PUBLIC_FIRST_PARTY = new Profile(true, true, false);
        static final Profile PUBLIC_THIRD_PARTY = new Profile(false, true, false);
        static final Profile IDENTITY_ONLY = new Profile(false, false, true);
        static final Profile IDENTITY_ONLY_FIRST_PARTY = new Profile(true, false, true);
        static final List<Profile> SERVICES = List.of(FIRST_PARTY, THIRD_PARTY);
        static final List<Profile> CONFIDENTIAL =
                List.of(FIRST_PARTY, THIRD_PARTY, IDENTITY_ONLY, IDENTITY_ONLY_FIRST_PARTY);
        static final List<Profile> ALL = Stream.concat(
                        CONFIDENTIAL.stream(), Stream.of(PUBLIC_FIRST_PARTY, PUBLIC_THIRD_PARTY))
                .toList();

        @Override
        public String toString() {
            return (isPublic ? "public " : "")
                    + (firstParty ? "first party" : "third party")
                    + (identityOnly ? " with `identity_only`" : "");
        }
    }

    /** It has either a secret or a private key. */
    record Key(
            Thing thing, String id, String secret, @Nullable JWK privateKey, long expiry) {}

    final String id;
    final Map<String, Set<String>> lists = new LinkedHashMap<>();
    final List<Key> keys = new ArrayList<>();
    final Map<User, Thing> connections = new HashMap<>();
    /** The connections in which the user has agreed. */
    final Set<Thing> consents = new HashSet<>();

    Thing thing;
    Thing rights;
    Profile profile;
    boolean disabled;

    /** Whether it sends a DPoP proof with each request for a token. */
    boolean usesDpop;

    Client(String id, Thing thing, Thing rights, Profile profile) {
        this.id = id;
        this.thing = thing;
        this.rights = rights;
        this.profile = profile;
    }

    boolean works() {
        return thing.isLive() && !disabled;
    }

    Set<String> list(String member) {
        return lists.computeIfAbsent(member, name -> new TreeSet<>());
    }

    List<Key> liveKeys() {
        return keys.stream().filter(key -> key.thing().isLive()).toList();
    }

    /** Null for a public client. The oldest that is live, or else a dead one. */
    @Nullable
    Key usualKey() {
        return Stream.concat(liveKeys().stream(), keys.stream()).findFirst().orElse(null);
    }

    @Nullable
    Key anyKey(Dice dice) {
        return profile.isPublic() ? null : dice.any(liveKeys());
    }

    Response post(Site site, @Nullable Key key, String path, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        Http.Request request = site.auth().post(path);
        if (key == null) {
            form.put("client_id", id);
        } else if (key.privateKey() != null) {
            form.putAll(Signatures.clientAssertion(key.privateKey(), id, site.url("")));
        } else {
            String pair = Base64.getEncoder().encodeToString((id + ":" + key.secret()).getBytes(UTF_8));
            request.header("Authorization", "Basic " + pair);
        }
        if (usesDpop) {
            request.header("DPoP", Holder.KEY.proof(site.url("")));
        }
        return request.form(form).send();
    }

    /** The audience of its users' tokens if they name none. */
    String audience(Site site) {
        return profile.identityOnly() ? site.url("/oauth/userinfo") : Site.DEFAULT_AUDIENCE;
    }

    String path() {
        return "/admin/clients/" + id;
    }
}
