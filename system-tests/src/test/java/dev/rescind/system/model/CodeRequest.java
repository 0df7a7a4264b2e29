package dev.rescind.system.model;

import com.nimbusds.oauth2.sdk.util.URLUtils;
import dev.rescind.system.Page;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The wire format of the code flow. */
final class CodeRequest {
    static final String CALLBACK = "https://app.example/callback";

    /** One for all clients, so that only the client tells their codes apart. */
    private static final String VERIFIER = "v".repeat(43);

    private CodeRequest() {}

    static Map<String, String> parameters(String client) {
        return new HashMap<>(Map.of(
                "response_type",
                "code",
                "client_id",
                client,
                "redirect_uri",
                CALLBACK,
                "code_challenge_method",
                "S256",
                "code_challenge",
                Signatures.digest(VERIFIER)));
    }

    static boolean asksConsent(Page page) {
        return page.heading().equals("Allow access?");
    }

    /** Agrees if the page asks. */
    static String code(Page page) {
        Page back = asksConsent(page) ? page.press("Allow") : page;
        return code(back.url())
                .orElseThrow(() -> new AssertionError("No code, but %.200s %.200s"
                        .formatted(back.url().toString().replaceFirst("request.*", ""), back.text())));
    }

    static Optional<String> code(URI callback) {
        return URLUtils.parseParameters(callback.getRawQuery()).getOrDefault("code", List.of()).stream()
                .findFirst();
    }

    static Map<String, String> redemption(String code) {
        return new HashMap<>(
                Map.of("grant_type", Client.CODE, "code", code, "redirect_uri", CALLBACK, "code_verifier", VERIFIER));
    }
}
