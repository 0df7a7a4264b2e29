package dev.rescind.auth.session;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hash {@code session:<id>}, as a script returns it. See {@link Session} for the components.
 *
 * @param attributes see {@link StoredAttributes}
 * @param audiences a JSON list that was fixed when the authorization code was redeemed, or the empty string
 * @param authenticatedMs null unless the user has proved who they are again since the session began
 * @param tokenExpires with {@code horizon}, set only by a script that books an access token
 */
record StoredSession(
        String id,
        String user,
        String client,
        String parent,
        String device,
        String address,
        String attributes,
        String audiences,
        long created,
        long createdMs,
        long used,
        long expires,
        long deadline,
        @Nullable Long authenticatedMs,
        long generation,
        long tokenExpires,
        long horizon,
        boolean otp) {

    Session toSession() {
        SessionAttributes all = StoredAttributes.read(attributes, audiences);
        // After a login through a provider, the time that counts is that of the login at the provider.
        long authenticated = Objects.requireNonNullElse(
                all.proof().authenticatedMillis(), Objects.requireNonNullElse(authenticatedMs, createdMs));
        return new Session(
                id,
                user,
                client,
                parent,
                device,
                address,
                all,
                created,
                used,
                expires,
                deadline,
                authenticated,
                otp,
                generation);
    }
}
