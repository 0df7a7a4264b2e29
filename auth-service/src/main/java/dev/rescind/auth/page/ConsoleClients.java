package dev.rescind.auth.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.ClientKeys;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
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
public class ConsoleClients {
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

    private final Frame frame;
    private final Clients clients;
    private final ClientKeys keys;
    private final Reports reports;
    private final FreshnessGuard freshnessGuard;

    ConsoleClients(Frame frame, Clients clients, ClientKeys keys, Reports reports, FreshnessGuard freshnessGuard) {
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
    public Response create(RoutingContext request, byte[] bytes) {
        Body form = frame.adminForm(request, bytes, PAGE);
        freshnessGuard.requireFresh();
        try {
            return frame.back(
                    PAGE + "/"
                            + clients.create(Body.of(Json.object()
                                            .put("id", form.textOrEmpty("id"))
                                            .put(ClientFields.IDENTITY_ONLY, form.has(ClientFields.IDENTITY_ONLY))))
                                    .id(),
                    "saved");
        } catch (ApiException e) {
            return listing(
                    request,
                    e.problem().status(),
                    null,
                    form.textOrEmpty("id"),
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
    public Response change(RoutingContext request, @RestPath String id, byte[] bytes) {
        String page = PAGE + "/" + id;
        Body form = frame.adminForm(request, bytes, page);
        Client client = clients.get(id);
        return switch (form.text("action")) {
            case "add-key" -> addKey(request, client, form);
            case "delete-key" ->
                frame.back(page, reports.of(request, false, () -> keys.delete(id, form.text("id"))), "revoked");
            case "delete" -> frame.back(PAGE, reports.of(request, false, () -> clients.delete(id)), "revoked");
            case "save" -> save(request, client, form);
            default -> throw ApiException.invalid("action is unknown.");
        };
    }

    private Response addKey(RoutingContext request, Client client, Body form) {
        freshnessGuard.requireFresh();
        ObjectNode key = keys.add(client.id(), Body.of(Json.object().put("name", form.textOrEmpty("name"))));
        return page(request, 200, client, Map.of("new_key", key.path("key").asText()));
    }

    private Response save(RoutingContext request, Client client, Body form) {
        ObjectNode edit = Json.object()
                .put("name", form.textOrEmpty("name"))
                .put(
                        "backchannel_logout_uri",
                        form.textOrEmpty("backchannel_logout_uri").strip())
                .put("first_party", form.has("first_party"))
                .put(ClientFields.IDENTITY_ONLY, form.has(ClientFields.IDENTITY_ONLY))
                .put("disabled", form.has("disabled"));
        LISTS.forEach(name -> form.words(name).forEach(edit.putArray(name)::add));
        ClientFields.GRANTS.stream().filter(grant -> form.has("grant " + grant)).forEach(edit.putArray("grants")::add);
        try {
            return frame.back(
                    PAGE + "/" + client.id(),
                    reports.of(
                            request,
                            false,
                            () -> clients.update(client.id(), Body.of(edit)).change()),
                    "saved");
        } catch (ApiException e) {
            // With what was typed, so that one mistake does not cost the rest.
            return page(
                    request,
                    e.problem().status(),
                    new Client(client.record().setAll(edit)),
                    Map.of("error", e.problem().detail()));
        }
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
                                .map(client -> Moments.within(client.record()))
                                .toList(),
                        "more",
                        Urls.with("", "cursor", Objects.toString(found.next(), "")),
                        "typed",
                        typed,
                        "error",
                        error));
    }

    private Response page(RoutingContext request, int status, Client client, Map<String, String> outcome) {
        Map<String, Object> data = new HashMap<>(Map.of(
                "client",
                client.record(),
                "new_key",
                "",
                "identity_only",
                client.flag(ClientFields.IDENTITY_ONLY),
                "lists",
                LISTS.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> String.join(name.endsWith("uris") ? "\n" : " ", client.list(name)))),
                "grants",
                ClientFields.GRANTS.stream()
                        .map(grant -> Map.of(
                                "name",
                                grant,
                                "label",
                                grant.replaceFirst(".*:", ""),
                                "on",
                                client.list("grants").contains(grant)))
                        .toList(),
                "keys",
                keys.of(client.id()).stream()
                        .map(key -> Moments.within(key.toJson()))
                        .toList()));
        data.putAll(outcome);
        return frame.show(request, status, "console/client", data);
    }
}
