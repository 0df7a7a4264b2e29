package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.feed.CloudEvents;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class IdentityEventTest {
    @Test
    void rolesAndClaimsThatAreStoredAsTextAreSentAsJson() {
        var record =
                record(new IdentityEvent("5-0", "user.updated", "u", 2, 1500, "{\"roles\":\"[]\",\"claims\":\"{}\"}"));

        assertThat(record.key()).asString(UTF_8).isEqualTo("u");
        assertThat(record.value())
                .asString(UTF_8)
                .isEqualTo(
                        "{\"user_id\":\"u\",\"sequence\":2,\"time\":\"1970-01-01T00:00:01.500Z\",\"roles\":[],\"claims\":{}}");
        assertThat(record.headers().lastHeader("ce_id").value()).asString(UTF_8).isEqualTo("7-5-0");
    }

    @Test
    void failedLoginToAnUnknownAccountHasNoKeyOrSubject() {
        var record = record(new IdentityEvent("5-0", "login.failed", "", 0, 0, "{}"));

        assertThat(record.key()).isNull();
        assertThat(record.headers().lastHeader("ce_subject")).isNull();
        assertThat(record.value()).asString(UTF_8).startsWith("{\"user_id\":null,");
    }

    @Test
    void endedSessionIsPushedToItsClientWithTheReason() {
        String data = "{\"session_id\":\"s\",\"client_id\":\"album\",\"reason\":\"logout\",\"voluntary\":true}";

        assertThat(SecurityEvent.of(7, new IdentityEvent("5-0", "session.ended", "u", 0, 1999, data)))
                .isEqualTo(new SecurityEvent("7-5-0", "u", "s", "album", "logout", 1, null));
    }

    @Test
    void changedPasswordIsPushedToNoClientAndSaysWhoChangedIt() {
        String data = "{\"credential\":\"password\",\"by\":\"admin\"}";

        assertThat(SecurityEvent.of(7, new IdentityEvent("5-0", "credential.changed", "u", 0, 1000, data)))
                .isEqualTo(new SecurityEvent("7-5-0", "u", "", Protocol.OWN_CLIENT, "admin", 1, null));
    }

    private static ProducerRecord<byte[], byte[]> record(IdentityEvent event) {
        return event.toRecord(7, "events", new CloudEvents("https://auth.example.org"));
    }
}
