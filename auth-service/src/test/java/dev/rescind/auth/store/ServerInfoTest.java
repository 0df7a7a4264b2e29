package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServerInfoTest {
    @Test
    void evictionPolicyDoesNotMatterWithoutAMemoryLimit() {
        assertThat(new ServerInfo(500, 0, "allkeys-lru", 1L, "ok").warnings()).isEmpty();
        assertThat(new ServerInfo(500, 1000, "allkeys-lru", 1L, "ok").warnings())
                .containsOnlyKeys("eviction");
    }

    @Test
    void memoryIsReportedAbove95PercentOfTheLimit() {
        assertThat(new ServerInfo(950, 1000, "noeviction", 1L, "ok").warnings()).isEmpty();
        assertThat(new ServerInfo(951, 1000, "noeviction", 1L, "ok").warnings()).containsOnlyKeys("memory");
    }

    @Test
    void appendOnlyFileThatIsOffOrFailingIsReported() {
        assertThat(new ServerInfo(0, 0, "", 0L, "ok").warnings().get("persistence"))
                .contains("appendonly yes");
        assertThat(new ServerInfo(0, 0, "", 1L, "err").warnings().get("persistence"))
                .contains("cannot write");
        assertThat(new ServerInfo(0, 0, "", 1L, "").warnings()).isEmpty();
    }

    @Test
    void serverThatHidesInfoIsUncheckedAndNotSaidToLackPersistence() {
        assertThat(new ServerInfo(0, 0, "", null, "").warnings()).containsOnlyKeys("unchecked");
    }
}
