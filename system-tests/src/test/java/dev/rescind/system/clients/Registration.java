package dev.rescind.system.clients;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.system.Administration;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** The client record that docs/guides/oauth.md gives a new user, with only its id and its addresses changed. */
record Registration(String id, String key) {

    static Registration withKey(Map<String, Object> addresses) throws IOException {
        String id = open(addresses).id();
        return new Registration(
                id,
                Administration.create("/admin/clients/" + id + "/keys", Map.of())
                        .text("key"));
    }

    static Registration open(Map<String, Object> changes) throws IOException {
        String manual = Files.readString(Tools.checkout().resolve("docs/guides/oauth.md"));
        int start = manual.indexOf("{\"id\":\"portal\"");
        Map<String, Object> record = new ObjectMapper()
                .readerForMapOf(Object.class)
                .readValue(manual.substring(start, manual.indexOf('\'', start)));
        record.remove("backchannel_logout_uri");
        record.put("id", "app-" + UUID.randomUUID());
        record.putAll(changes);
        return new Registration(Administration.create("/admin/clients", record).text("id"), "");
    }

    /** As the programs of {@code system-tests/clients} read them. */
    Map<String, String> variables(String issuer) {
        return new HashMap<>(Map.of("ISSUER", issuer, "CLIENT_ID", id, "CLIENT_SECRET", key));
    }
}
