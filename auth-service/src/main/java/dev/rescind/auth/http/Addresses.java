package dev.rescind.auth.http;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.smallrye.common.net.CidrAddress;
import io.smallrye.common.net.Inet;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the caller's address. A forwarded one counts only as far as it was passed on by configured proxies. */
@Singleton
public final class Addresses {
    private static final Pattern WITH_PORT = Pattern.compile("\\[(.+)](?::\\d+)?|([\\d.]+):\\d+");

    private final List<CidrAddress> proxies;

    @Inject
    Addresses(AuthSettings settings) {
        this(settings.trustedProxies().orElse(List.of()));
    }

    Addresses(List<String> trusted) {
        proxies = trusted.stream().map(Addresses::range).toList();
    }

    public String of(RoutingContext request) {
        return of(peer(request), request.request().headers().getAll("X-Forwarded-For"));
    }

    String of(String peer, List<String> forwarded) {
        InetAddress address = parse(peer);
        String[] hops = String.join(",", forwarded).split(",", -1);
        // From the right, since the caller writes whatever it likes on the left.
        for (int i = hops.length - 1; i >= 0 && address != null && isProxy(address); i--) {
            InetAddress earlier = parse(hops[i]);
            if (earlier == null) {
                break;
            }
            address = earlier;
        }
        return address == null ? "unknown" : Inet.toOptimalString(address);
    }

    public boolean cameFromProxy(RoutingContext request) {
        InetAddress address = parse(peer(request));
        return address != null && isProxy(address);
    }

    /** What one subscriber controls: an IPv4 address, or an IPv6 /64. */
    public static String network(String address) {
        return parse(address) instanceof Inet6Address six
                ? CidrAddress.create(six, 64).toString()
                : address;
    }

    private static String peer(RoutingContext request) {
        var remote = request.request().remoteAddress();
        return remote == null ? "" : Objects.toString(remote.hostAddress(), "");
    }

    private boolean isProxy(InetAddress address) {
        return proxies.stream().anyMatch(range -> range.matches(address));
    }

    /** Literals only: a header must never cause a DNS look-up. */
    private static @Nullable InetAddress parse(String text) {
        Matcher port = WITH_PORT.matcher(text.strip());
        String bare = port.matches()
                ? Objects.requireNonNullElse(port.group(1), Objects.toString(port.group(2)))
                : text.strip();
        try {
            byte[] bytes = bare.isEmpty() || bare.length() > 64
                    ? null
                    : Inet.parseInetAddressToBytes(bare.replaceFirst("%.*", ""));
            return bytes == null ? null : InetAddress.getByAddress(bytes);
        } catch (UnknownHostException | RuntimeException e) {
            return null;
        }
    }

    private static CidrAddress range(String text) {
        InetAddress single = parse(text);
        CidrAddress range = single != null
                ? CidrAddress.create(single, single.getAddress().length * 8)
                : Inet.parseCidrAddress(text.strip());
        if (range == null) {
            throw new Setting("rescind.trusted-proxies")
                    .wrong("must list addresses or CIDR ranges, such as 10.0.0.0/8");
        }
        return range;
    }
}
