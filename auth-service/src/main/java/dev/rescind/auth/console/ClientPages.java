package dev.rescind.auth.console;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.ClientKeys;
import dev.rescind.auth.client.ClientRequest;
import dev.rescind.auth.client.ClientView;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.client.KeyRequest;
import dev.rescind.auth.client.KeyView;
import dev.rescind.auth.client.NewKey;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import dev.rescind.common.shared.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/console/clients")
@PermitAll
@HtmlPage
public class ClientPages {
    private static final String PAGE = "/console/clients";
    private static final List<String> LISTS = List.of(
            "roles",
            "scopes",
            "redirect_uris",
            "post_logout_redirect_uris",
            "audiences",
            ClientFields.SERVES,
            "produces",
            "consumes");

    private final PageFrame frame;
    private final Clients clients;
    private final ClientKeys keys;
    private final Reports reports;
    private final FreshnessGuard freshnessGuard;

    ClientPages(PageFrame frame, Clients clients, ClientKeys keys, Reports reports, FreshnessGuard freshnessGuard) {
        this.freshnessGuard = freshnessGuard;
        this.frame = frame;
        this.clients = clients;
        this.keys = keys;
        this.reports = reports;
    }

    @GET
    public Response list(RoutingContext request, @RestQuery @Nullable String cursor) {
        frame.admin(request);
        return listing(request, 200, cursor, "", "");
    }

    @POST
    public Response create(RoutingContext request, ClientForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGE);
        freshnessGuard.requireFresh();
        try {
            return frame.back(
                    PAGE + "/"
                            + clients.create(Requests.fromMap(
                                            ClientRequest.class,
                                            Map.of(
                                                    "id",
                                                    form.id().orElse(""),
                                                    ClientFields.IDENTITY_ONLY,
                                                    form.identityOnly().isGiven())))
                                    .id(),
                    "saved");
        } catch (ApiException e) {
            return listing(
                    request,
                    e.problem().status(),
                    null,
                    form.id().orElse(""),
                    e.problem().detail());
        }
    }

    @GET
    @Path("{id}")
    public Response client(RoutingContext request, @RestPath String id) {
        frame.admin(request);
        return page(request, 200, clients.get(id), Map.of());
    }

    @POST
    @Path("{id}")
    public Response change(RoutingContext request, @RestPath String id, ClientForm form) {
        String page = PAGE + "/" + id;
        frame.requireAdminForm(request, form.csrf(), page);
        Client client = clients.get(id);
        return switch (form.action().required()) {
            case "add-key" -> addKey(request, client, form);
            case "delete-key" ->
                frame.back(
                        page,
                        reports.of(
                                request, false, () -> keys.delete(id, form.id().required())),
                        "revoked");
            case "delete" -> frame.back(PAGE, reports.of(request, false, () -> clients.delete(id)), "revoked");
            case "save" -> save(request, client, form);
            default -> throw ApiException.invalid("action is unknown.");
        };
    }

    private Response addKey(RoutingContext request, Client client, ClientForm form) {
        freshnessGuard.requireFresh();
        NewKey key = keys.add(
                client.id(),
                Requests.fromMap(KeyRequest.class, Map.of("name", form.name().orElse(""))));
        return page(request, 200, client, Map.of("new_key", Objects.requireNonNull(key.key())));
    }

    private Response save(RoutingContext request, Client client, ClientForm form) {
        Map<String, Object> edit = form.settings();
        try {
            return frame.back(
                    PAGE + "/" + client.id(),
                    reports.of(
                            request,
                            false,
                            () -> clients.update(client.id(), Requests.fromMap(ClientRequest.class, edit))
                                    .change()),
                    "saved");
        } catch (ApiException e) {
            // With what was typed, so that one mistake does not cost the rest.
            return page(
                    request,
                    e.problem().status(),
                    asTyped(client, edit),
                    Map.of("error", e.problem().detail()));
        }
    }

    private static Client asTyped(Client client, Map<String, Object> edit) {
        Map<String, Object> members = membersOf(client);
        members.putAll(edit);
        return Client.of(Json.write(members));
    }

    /** The form's fields have the names of the stored members. */
    private static Map<String, Object> membersOf(Client client) {
        return Json.MAPPER.convertValue(
                Json.read(client.stored(), Object.class), new TypeReference<HashMap<String, Object>>() {});
    }

    private Response listing(RoutingContext request, int status, @Nullable String cursor, String typed, String error) {
        Listing<Client> found = clients.list(cursor, 50);
        return frame.show(
                request,
                status,
                "console/clients",
                Map.of(
                        "clients",
                        found.items().stream()
                                .map(client -> RelativeTimes.within(ClientView.of(client)))
                                .toList(),
                        "more",
                        Urls.with("", "cursor", Objects.toString(found.next(), "")),
                        "typed",
                        typed,
                        "error",
                        error));
    }

    private Response page(RoutingContext request, int status, Client client, Map<String, String> outcome) {
        Map<String, Object> members = membersOf(client);
        Map<String, Object> data = new HashMap<>(Map.of(
                "client",
                members,
                "new_key",
                "",
                "identity_only",
                client.identityOnly(),
                "require_pkce",
                client.requirePkce(),
                "dpop",
                client.dpop().wireName(),
                "lists",
                LISTS.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> ((List<?>) members.getOrDefault(name, List.of()))
                                        .stream()
                                                .map(String::valueOf)
                                                .collect(Collectors.joining(name.endsWith("uris") ? "\n" : " ")))),
                "grants",
                ClientFields.GRANTS.stream()
                        .map(grant -> Map.of(
                                "name",
                                grant,
                                "label",
                                grant.replaceFirst(".*:", ""),
                                "on",
                                client.grants().contains(grant)))
                        .toList(),
                "keys",
                keys.of(client.id()).stream()
                        .map(key -> RelativeTimes.within(KeyView.of(key)))
                        .toList()));
        data.putAll(outcome);
        return frame.show(request, status, "console/client", data);
    }
}
