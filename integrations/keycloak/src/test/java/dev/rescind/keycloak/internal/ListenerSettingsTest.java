package dev.rescind.keycloak.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenerSettingsTest {
    private final Map<String, String> values = new HashMap<>(Map.of(
            "url", "https://auth.example.org/",
            "client-id", "keycloak",
            "client-key", "unshown",
            "realms", "shop, staff = corp"));

    @Test
    void realmIsItsOwnIssuerUnlessAnotherIsNamed() {
        ListenerSettings settings = read();

        assertThat(settings.issuersByRealm()).isEqualTo(Map.of("shop", "shop", "staff", "corp"));
        assertThat(settings.url()).hasToString("https://auth.example.org");
        assertThat(settings.passwordReset()).isFalse();
        assertThat(settings.removedRole()).isFalse();
        assertThat(settings.toString()).doesNotContain("unshown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url            |
            url            | auth.example.org
            url            | ftp://auth.example.org
            url            | https://me:unshown@auth.example.org
            url            | https://auth.example.org?a=b
            url            | https://auth example.org
            url            | https://auth.example.org:99999
            client-id      |
            client-key     | ' '
            realms         |
            realms         | shop,
            realms         | =corp
            realms         | shop=a/b
            realms         | shop=a,shop=b
            realms         | shop=a,staff=a
            password-reset | yes
            removed-role   | 1
            """)
    void wrongValueStopsTheStartAndNamesItsOption(String name, String value) {
        values.put(name, value);

        assertThatThrownBy(this::read)
                .hasMessageContaining("spi-events-listener--rescind--" + name + " (KC_SPI_EVENTS_LISTENER__RESCIND__")
                .hasMessageNotContaining("unshown");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kc.spi-events-listener--rescind--removed-role",
                "kc.spi-events-listener-rescind-removed-role",
                "KC_SPI_EVENTS_LISTENER__RESCIND__REMOVED_ROLE"
            })
    void misspelledOptionStopsTheStart(String option) {
        assertThat(ListenerSettings.read(values::get, Set.of(option))).isEqualTo(read());
        assertThatThrownBy(() -> ListenerSettings.read(values::get, Set.of(option + "s")))
                .hasMessageContainingAll("--removed-roles", "is not known");
    }

    @ParameterizedTest
    @CsvSource({"http://auth:8080, true", "http://127.0.0.1:8080, false", "https://auth, false"})
    void keyIsInClearOnlyOverHttpBeyondLoopback(String url, boolean inClear) {
        values.put("url", url);

        assertThat(read().sendsKeyInClear()).isEqualTo(inClear);
    }

    private ListenerSettings read() {
        return ListenerSettings.read(values::get, Set.of());
    }
}
