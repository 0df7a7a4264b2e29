package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What each user has allowed each client. A consent lapses when the client's grants are revoked. */
@Singleton
public final class Consents {
    private static final Script<Map<String, String>> CONSENTS = Script.map("oauth/consents", String.class);
    private static final Script<ChangeResult> DISCONNECT = Script.of("oauth/disconnect", ChangeResult.class);

    /** An app that the user has agreed to, or is logged in to. */
    public record App(String id, String name, Set<String> scopes, boolean identityOnly, long used) {}

    private final Store store;
    private final Outbox outbox;
    private final Clients clients;
    private final Sessions sessions;
    private final UserGrants grants;

    Consents(Store store, Outbox outbox, Clients clients, Sessions sessions, UserGrants grants) {
        this.store = store;
        this.outbox = outbox;
        this.clients = clients;
        this.sessions = sessions;
        this.grants = grants;
    }

    boolean covers(String user, Client client, AuthorizationRequest request) {
        return given(stored(user), client.id(), grants.tag(client))
                .filter(given -> given.covers(request))
                .isPresent();
    }

    /** Whether the client could get a code for the user without a consent page, for some scopes. */
    boolean admits(String user, Client client) {
        return clients.grantTag(client)
                .filter(tag -> client.firstParty()
                        || given(stored(user), client.id(), tag).isPresent())
                .isPresent();
    }

    void give(String user, Client client, AuthorizationRequest request) {
        String tag = grants.tag(client);
        Consent asked = new Consent(tag, request.scopes(), request.audiences());
        Consent all = given(stored(user), client.id(), tag).map(asked::and).orElse(asked);
        store.run(
                CONSENTS,
                Shards.of(user),
                Args.of("user", user).and("client", client.id()).and("consent", Json.write(all)));
    }

    public List<App> apps(String user) {
        Map<String, Consent> consents = stored(user);
        List<Session> live = sessions.of(user);
        Set<String> ids = live.stream().map(Session::client).collect(Collectors.toCollection(TreeSet::new));
        ids.addAll(consents.keySet());
        return ids.stream()
                .flatMap(id -> clients.find(id).stream())
                .flatMap(client -> clients.grantTag(client).flatMap(tag -> app(client, tag, consents, live)).stream())
                .toList();
    }

    /** Forgets the consent and revokes every grant to the client, in one step. */
    public Change disconnect(String user, String client) {
        if (client.equals(Protocol.OWN_CLIENT)) {
            throw ApiException.notFound("app");
        }
        return outbox.apply(
                DISCONNECT,
                Shards.of(user),
                Args.of("user", user).and("client", client).and("reason", Reason.CONSENT_WITHDRAWN.wireName()));
    }

    private static Optional<App> app(Client client, String tag, Map<String, Consent> consents, List<Session> live) {
        List<Session> standing =
                live.stream().filter(grant -> UserGrants.stands(grant, tag)).toList();
        Optional<Consent> given = given(consents, client.id(), tag);
        Set<String> scopes = new TreeSet<>(given.map(Consent::scopes).orElse(List.of()));
        standing.forEach(grant -> scopes.addAll(UserGrants.scopesOf(grant)));
        return given.isEmpty() && standing.isEmpty()
                ? Optional.empty()
                : Optional.of(new App(
                        client.id(),
                        client.name(),
                        scopes,
                        client.identityOnly(),
                        standing.stream().mapToLong(Session::used).max().orElse(0)));
    }

    private Map<String, Consent> stored(String user) {
        return store.run(CONSENTS, Shards.of(user), Args.of("user", user)).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, stored -> Consent.of(stored.getValue())));
    }

    private static Optional<Consent> given(Map<String, Consent> consents, String client, String tag) {
        return Optional.ofNullable(consents.get(client)).filter(consent -> tag.equals(consent.tag()));
    }
}
