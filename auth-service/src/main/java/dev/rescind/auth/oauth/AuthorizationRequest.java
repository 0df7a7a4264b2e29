package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.Dpop;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.settings.Envelopes;
import dev.rescind.common.shared.Json;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A checked request to {@code /oauth/authorize}. It travels sealed through the login and consent pages. Absent text is empty.
 *
 * @param loginAfter the user must have proved who they are since this time, in epoch milliseconds
 * @param subject the user that {@code id_token_hint} named
 * @param shownFor the client's grant tag when the consent page was shown
 * @param dpopKey the thumbprint of the key to which the code is bound (RFC 9449 section 10)
 */
public record AuthorizationRequest(
        String client,
        String redirectUri,
        String state,
        String nonce,
        String challenge,
        List<String> scopes,
        List<String> audiences,
        List<String> prompt,
        long loginAfter,
        String subject,
        String shownFor,
        String mode,
        String loginHint,
        String dpopKey) {
    private static final int MAX_ECHOED_CHARS = 2048;
    private static final Pattern SEALED = Pattern.compile("[?&]request=([\\w.-]+)");

    public AuthorizationRequest {
        // Absent from a request that the first release sealed.
        audiences = Objects.requireNonNullElse(audiences, List.of());
        shownFor = Objects.requireNonNullElse(shownFor, "");
        mode = Objects.requireNonNullElse(mode, Callback.QUERY);
        loginHint = Objects.requireNonNullElse(loginHint, "");
        dpopKey = Objects.requireNonNullElse(dpopKey, "");
    }

    Callback callback() {
        return new Callback(redirectUri, mode, state);
    }

    /** Whether that login is the hinted user's, and recent enough. */
    public boolean isSatisfiedBy(Session login) {
        return login.provedSince(loginAfter) && isHinted(login);
    }

    boolean isHinted(Session login) {
        return subject.isEmpty() || subject.equals(login.user());
    }

    AuthorizationRequest shown(String tag) {
        return new AuthorizationRequest(
                client,
                redirectUri,
                state,
                nonce,
                challenge,
                scopes,
                audiences,
                prompt,
                loginAfter,
                subject,
                tag,
                mode,
                loginHint,
                dpopKey);
    }

    /** Throws what is to be sent back to the client. */
    static AuthorizationRequest of(
            Client client,
            boolean isPublic,
            Callback callback,
            AuthorizationParameters parameters,
            List<String> audiences,
            String subject) {
        for (Member<String> unsupported :
                List.of(parameters.request(), parameters.requestUri(), parameters.registration())) {
            if (unsupported.optional().isPresent()) {
                String name = unsupported.name();
                throw new ApiException(400, name + "_not_supported", name + " is not supported.");
            }
        }
        if (!parameters.responseType().required().equals("code")) {
            throw new ApiException(400, "unsupported_response_type", "response_type must be code.");
        }
        requireKnownMode(parameters);
        client.requireGrant(ClientFields.AUTHORIZATION_CODE);
        String challenge = Pkce.challenge(parameters, isPublic || client.requirePkce());
        List<String> prompt = Text.words(parameters.prompt().orElse(""));
        if (!Set.of("none", "login", "consent", "select_account").containsAll(prompt)
                || (prompt.contains("none") && prompt.size() > 1)) {
            throw ApiException.invalid("prompt must be none alone, or any of login, consent and select_account.");
        }
        return new AuthorizationRequest(
                client.id(),
                callback.redirectUri(),
                callback.state(),
                echoed(parameters.nonce()),
                challenge,
                Scopes.askedOf(client, parameters.scope()),
                audiences,
                prompt,
                loginAfter(parameters, prompt),
                subject,
                "",
                callback.mode(),
                Text.line(parameters.loginHint().orElse(""), 254),
                client.dpop() == Dpop.OFF ? "" : dpopKey(parameters));
    }

    private static String dpopKey(AuthorizationParameters parameters) {
        String thumbprint = parameters.dpopJkt().orElse("");
        if (!thumbprint.matches("([\\w-]{43})?")) {
            throw ApiException.invalid("dpop_jkt must be the SHA-256 thumbprint of a JWK, in base64url.");
        }
        return thumbprint;
    }

    /** The request that a path of this service carries on with, if it does. */
    public static Optional<AuthorizationRequest> resumedBy(String path, Envelopes envelopes) {
        Matcher sealed = SEALED.matcher(path);
        return sealed.find() ? envelopes.open(sealed.group(1), AuthorizationRequest.class) : Optional.empty();
    }

    private static void requireKnownMode(AuthorizationParameters parameters) {
        if (!Callback.MODES.contains(parameters.responseMode().orElse(Callback.QUERY))) {
            throw ApiException.invalid("response_mode must be one of " + String.join(", ", Callback.MODES) + ".");
        }
    }

    static String echoed(Member<String> parameter) {
        String value = parameter.orElse("");
        if (Json.write(value).getBytes(UTF_8).length > MAX_ECHOED_CHARS + 2) {
            throw ApiException.invalid(parameter.name() + " is longer than " + MAX_ECHOED_CHARS + " bytes.");
        }
        return value;
    }

    /** OpenID Connect Core section 3.1.2.1. */
    private static long loginAfter(AuthorizationParameters parameters, List<String> prompt) {
        String maxAge = parameters.maxAge().orElse("");
        if (!maxAge.matches("[0-9]{0,12}")) {
            throw ApiException.invalid("max_age must be a number of seconds.");
        }
        long now = System.currentTimeMillis();
        return prompt.contains("login") || prompt.contains("select_account")
                ? now
                : maxAge.isEmpty() ? 0 : now - 1000 * Long.parseLong(maxAge);
    }
}
