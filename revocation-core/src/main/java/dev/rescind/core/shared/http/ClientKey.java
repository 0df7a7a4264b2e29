package dev.rescind.core.shared.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Base64;

/** A service's client and its secret key. */
public record ClientKey(String id, String key) {
    public ClientKey {
        id = id.strip();
        key = key.strip();
    }

    /** RFC 6749 section 2.3.1: both parts are form-encoded before they are joined. */
    public String authorization() {
        String joined = URLEncoder.encode(id, UTF_8) + ":" + URLEncoder.encode(key, UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(joined.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "ClientKey[" + id + "]";
    }
}
