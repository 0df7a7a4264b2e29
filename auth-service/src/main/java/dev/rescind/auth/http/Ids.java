package dev.rescind.auth.http;

import dev.rescind.common.shared.Protocol;

/** Checks the id that an admin chooses for a client, a provider or an issuer. */
public final class Ids {
    private Ids() {}

    public static boolean isValid(String id) {
        return Protocol.CHOSEN_ID.matcher(id).matches();
    }

    public static void require(String id) {
        if (!isValid(id)) {
            throw ApiException.invalid("id takes 1 to 64 letters, digits and ._-, and starts with a letter or digit.");
        }
    }
}
