package dev.rescind.auth.mail;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueuedMailTest {
    private final QueuedMail mail = new QueuedMail("1", "reset", "u", "me@example.org", 1000, 4600, null, false);

    @ParameterizedTest
    @CsvSource({
        "a.b+c, a.b+c",
        "a..b, \"a..b\"",
        ".a, \".a\"",
        "a[b], \"a[b]\"",
        "=?utf-8?q?boss?=, \"=\\?utf-8?q?boss?=\""
    })
    void nameThatCouldBeReadAsAnotherIsQuoted(String name, String written) {
        assertThat(new QueuedMail("1", "reset", "u", name + "@example.org", 0, 0, null, false).recipient())
                .isEqualTo(written + "@example.org");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "20, 10", "3000, 60"})
    void waitGrowsWithAgeUpToAMinute(long age, long wait) {
        assertThat(mail.secondsUntilRetry(1000 + age)).isEqualTo(wait);
    }

    @ParameterizedTest
    @CsvSource({"false, 3599", "true, 600"})
    void mailIsTriedUntilItExpiresOrForTenMinutesIfItIsRefusedForGood(boolean refused, long lastAge) {
        assertThat(mail.isAbandoned(refused, 1000 + lastAge)).isFalse();
        assertThat(mail.isAbandoned(refused, 1001 + lastAge)).isTrue();
    }
}
