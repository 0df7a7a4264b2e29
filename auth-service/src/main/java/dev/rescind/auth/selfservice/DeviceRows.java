package dev.rescind.auth.selfservice;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.session.Session;
import dev.rescind.common.shared.Protocol;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ua_parser.Parser;

/** Describes sessions for people. */
@Singleton
public final class DeviceRows {
    /** Loading the rules takes a moment and some megabytes, which a service without visitors never pays. */
    private static final class Rules {
        static final Parser PARSER = new Parser();
    }

    private final Cache<String, String> names =
            Caffeine.newBuilder().maximumSize(1000).build();

    public List<Map<String, Object>> describe(Stream<Session> sessions, String current) {
        return sessions.sorted(
                        Comparator.comparing((Session session) -> !session.id().equals(current))
                                .thenComparing(Session::used, Comparator.reverseOrder()))
                .map(session -> Map.<String, Object>of(
                        "id",
                        session.id(),
                        "name",
                        names.get(session.device(), DeviceRows::name),
                        "address",
                        session.address(),
                        "app",
                        !session.client().equals(Protocol.OWN_CLIENT),
                        "used",
                        RelativeTimes.of(session.used()),
                        "created",
                        RelativeTimes.of(session.created()),
                        "current",
                        session.id().equals(current)))
                .toList();
    }

    /** A name that the user chose is kept, and a User-Agent is shortened. */
    private static String name(String device) {
        if (!device.matches("[\\w.-]+/\\d.*")) {
            return device.isEmpty() ? "Unnamed device" : device;
        }
        String browser = Rules.PARSER.parseUserAgent(device).family;
        String system = Rules.PARSER.parseOS(device).family.replace("Mac OS X", "macOS");
        return (browser.equals("Other")
                        ? device.substring(0, device.indexOf('/'))
                        : browser.replace("HeadlessChrome", "Chrome"))
                + (system.equals("Other") ? "" : " on " + system);
    }
}
