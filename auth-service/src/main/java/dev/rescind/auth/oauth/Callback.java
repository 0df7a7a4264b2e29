package dev.rescind.auth.oauth;

import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.Urls;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The way back to a client, for a code and for an error alike. {@code mode} is one of {@link #MODES}. */
record Callback(String redirectUri, String mode, String state) {
    static final String QUERY = "query";
    static final List<String> MODES = List.of(QUERY, "fragment", "form_post");

    /** {@code answer} is names and values by turns. RFC 9207: every answer names the issuer. */
    Response send(Pages pages, String issuer, String... answer) {
        String[] all = Stream.concat(Stream.of(answer), Stream.of("state", state, "iss", issuer))
                .toArray(String[]::new);
        return switch (mode) {
            case "fragment" ->
                pages.leaveFor(redirectUri + "#" + Urls.with("", all).substring(1));
            case "form_post" -> pages.show(Pages.FORM_POST, Map.of("to", redirectUri, "fields", fields(all)));
            default -> pages.leaveFor(Urls.with(redirectUri, all));
        };
    }

    private static List<Map<String, String>> fields(String... all) {
        List<Map<String, String>> fields = new ArrayList<>();
        for (int i = 0; i < all.length; i += 2) {
            if (!all[i + 1].isEmpty()) {
                fields.add(Map.of("name", all[i], "value", all[i + 1]));
            }
        }
        return fields;
    }
}
