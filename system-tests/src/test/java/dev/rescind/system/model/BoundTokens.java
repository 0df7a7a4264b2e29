package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;

/** DPoP. A third of the model's clients use it in every other way too, so every ending meets bound tokens. */
final class BoundTokens {

    static final List<Way> WAYS = List.of(
            Way.gives("a code and its tokens, bound to a DPoP key", BoundTokens::byCode, Client.CODE, Client.REFRESH),
            Way.gives("client credentials, bound to a DPoP key", BoundTokens::asService, Client.CLIENT_CREDENTIALS),
            Way.endsNothing("a bound refresh token without its key", BoundTokens::refreshAsThief, Client.REFRESH),
            Way.endsNothing(
                    "turn `dpop` to `required` and `require_pkce` on",
                    BoundTokens::tighten,
                    "PATCH /admin/clients/{id}"));

    private BoundTokens() {}

    static Token byCode(World world) {
        Client client = Clients.someWithDpop(world, Client.Profile.PUBLIC_FIRST_PARTY);
        Session grant =
                Grants.byCode(world, Logins.someInBrowser(world), client).requireSession();
        return bound(Grants.refresh(world, grant, null));
    }

    private static void asService(World world) {
        Client client = Clients.someWithDpop(world, Client.Profile.THIRD_PARTY);
        bound(ClientTokens.byGrant(world, client, world.dice.any(client.liveKeys())));
    }

    private static void refreshAsThief(World world) {
        Session grant = byCode(world).requireSession();
        world.auth
                .post("/oauth/token")
                .form(Map.of(
                        "grant_type",
                        Client.REFRESH,
                        "client_id",
                        grant.client().id,
                        "refresh_token",
                        grant.refreshToken))
                .send()
                .expect(400);
    }

    /** A public client, which has always used PKCE, and has no API key that {@code required} would refuse. */
    private static void tighten(World world) {
        world.admin.patch(
                byCode(world).requireSession().client().path(), Map.of("dpop", "required", "require_pkce", true));
    }

    private static Token bound(Token token) {
        assertThat(Holder.isBound(token.value())).as("%s is bound", token).isTrue();
        return token;
    }
}
