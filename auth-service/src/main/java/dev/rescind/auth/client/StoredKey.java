package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Json;

/**
 * One of a client's keys. Times are epoch seconds, and 0 where there is none.
 *
 * @param type {@code secret}, {@code public_key} or one of {@link CertificateKeys}
 * @param proof what a caller is checked against: the hash of a secret or a certificate, a JWK, or a name
 */
public record StoredKey(String id, String type, String proof, String name, long created, long expires, long used) {
    @Override
    public String toString() {
        return "StoredKey[" + id + "]";
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("id", id)
                .put("type", type)
                .put("name", name)
                .put("created_at", Text.time(created))
                .put("expires_at", expires == 0 ? null : Text.time(expires))
                .put("last_used_at", used == 0 ? null : Text.time(used));
    }
}
