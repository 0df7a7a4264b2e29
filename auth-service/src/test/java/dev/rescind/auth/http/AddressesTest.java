package dev.rescind.auth.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    private final Addresses addresses = new Addresses(List.of("10.0.0.0/8", " fd00::/8", "192.0.2.1"));
    private final Random random = new Random(3);

    @Test
    void nothingThatTheCallerWritesChangesItsAddress() {
        List<String> claims =
                List.of("10.0.0.1", "198.51.100.7", "", "unknown", "::1", "[", "1.2.3.4:x", "%", "fd00::1");
        for (int round = 0; round < 5000; round++) {
            String caller = "203.0.113." + random.nextInt(256);
            List<String> hops = new ArrayList<>();
            random.ints(random.nextInt(4), 0, claims.size()).forEach(index -> hops.add(claims.get(index)));
            hops.add(caller);
            random.ints(random.nextInt(4), 0, 256).forEach(host -> hops.add("10.1.2." + host));
            String peer = hops.remove(hops.size() - 1);

            assertThat(addresses.of(peer, hops)).isEqualTo(caller);
            assertThat(addresses.of(peer, List.of(String.join(", ", hops)))).isEqualTo(caller);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 203.0.113.5:4711, 203.0.113.5",
        "192.0.2.2, 203.0.113.5, 192.0.2.2",
        "fd00::1%eth0, [2001:DB8:0::1]:443, 2001:db8::1",
        "::ffff:10.0.0.1, ::ffff:203.0.113.5, 203.0.113.5",
        "10.0.0.1, host.example, 10.0.0.1",
        "10.0.0.1, '', 10.0.0.1"
    })
    void forwardedAddressIsReadAsProxiesWriteIt(String peer, String header, String expected) {
        assertThat(addresses.of(peer, List.of(header))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"proxy.example", "10.0.0.0/99", "10.0.0.0/", "10.0.0.0/-1", "*"})
    void proxyThatIsNoRangeNamesTheSetting(String range) {
        assertThatThrownBy(() -> new Addresses(List.of(range))).hasMessageContaining("rescind.trusted-proxies");
    }
}
