package dev.rescind.auth.push;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.revocation.SecurityEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticeTest {
    private static final long TIME = 1_800_000_000;
    private static final SecurityEvent ENDED = new SecurityEvent("7-5-0", "u", "s", "album", "logout", TIME, null);

    private final Notice notice = Notice.of(ENDED, "receiver:siem");

    @Test
    void eventPassedOnTwiceIsOneNoticeButEachTargetGetsItsOwnId() {
        assertThat(Notice.of(ENDED, "receiver:siem")).isEqualTo(notice);
        assertThat(Notice.of(ENDED, "client:album").id()).isNotEqualTo(notice.id());
    }

    @ParameterizedTest
    @CsvSource({"-5, 1", "0, 1", "8, 8", "300, 300", "5000, 300"})
    void waitGrowsWithAgeFromOneSecondToFiveMinutes(long age, long wait) {
        assertThat(notice.secondsUntilRetry(TIME + age)).isEqualTo(wait);
    }

    @ParameterizedTest
    @CsvSource({"400, 600", "401, 86400", "503, 86400", "0, 86400"})
    void noticeIsTriedForADayOrForTenMinutesAfterA400(int status, long seconds) {
        assertThat(notice.isAbandonedAfter(status, TIME + seconds)).isFalse();
        assertThat(notice.isAbandonedAfter(status, TIME + seconds + 1)).isTrue();
    }

    @Test
    void endedSessionIsACaepEventWhoseSubjectIsTheUserAndTheSession() {
        JsonNode claims = PushRequests.securityEventClaims(notice, "https://auth.example.org", "siem");

        assertThat(claims.path("sub_id").path("format").asText()).isEqualTo("complex");
        assertThat(claims.at("/sub_id/user/sub").asText()).isEqualTo("u");
        assertThat(claims.at("/sub_id/session/id").asText()).isEqualTo("s");
        assertThat(event(claims, "session-revoked").path("event_timestamp").asLong())
                .isEqualTo(TIME);
        assertThat(claims.fieldNames()).toIterable().doesNotContain("sub", "exp");
    }

    @ParameterizedTest
    @CsvSource({"admin, password_reset", "user, password_changed"})
    void changedPasswordIsACaepEventWhoseSubjectIsTheUserAlone(String by, String reason) {
        Notice changed = Notice.of(new SecurityEvent("7-5-0", "u", "", "rescind", by, TIME, null), "receiver:siem");
        JsonNode claims = PushRequests.securityEventClaims(changed, "https://auth.example.org", "siem");

        assertThat(claims.at("/sub_id/format").asText()).isEqualTo("iss_sub");
        assertThat(event(claims, "credential-change").path("initiating_entity").asText())
                .isEqualTo(by);
        assertThat(event(claims, "credential-change").at("/reason_admin/en").asText())
                .isEqualTo(reason);
    }

    private static JsonNode event(JsonNode claims, String type) {
        return claims.path("events").path("https://schemas.openid.net/secevent/caep/event-type/" + type);
    }
}
