package dev.rescind.system.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Browser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Registers drawn records, and collects those that were accepted and do not work. */
final class Trials {
    /** RFC 6265 section 6.1: what a browser keeps of a cookie's name and value. */
    private static final int COOKIE_BYTES = 4096;

    final Site site;
    final Admin admin;
    final Dice dice;

    private final long seed;
    private final Tally tally;
    private final Map<String, String> faults = new LinkedHashMap<>();

    Trials(Site site, long seed, Tally tally) {
        this.site = site;
        this.seed = seed;
        this.tally = tally;
        admin = new Admin(site);
        dice = new Dice(seed);
    }

    /** False for a refusal, which is as good an outcome as a record that works. */
    boolean registered(String kind, Object record, Response answer) {
        boolean accepted = answer.status() == 201;
        tally.count(kind + (accepted ? " accepted" : " refused"));
        if (!accepted && answer.status() != 400 && answer.status() != 413) {
            fault("registering " + kind, record, answer.toString());
        }
        return accepted;
    }

    /** Of the records that fail one use in one manner, the first stands for all. */
    void mustWork(String use, Object record, Runnable attempt) {
        tally.count("uses");
        failure(attempt).ifPresent(failure -> fault(use, record, failure));
    }

    static Optional<String> failure(Runnable attempt) {
        try {
            attempt.run();
            return Optional.empty();
        } catch (AssertionError | RuntimeException e) {
            return Optional.of(e.toString().replaceAll("\\s+", " "));
        }
    }

    void fault(String use, Object record, String failure) {
        String shown = record.toString().replaceAll("(\\S{30})\\S{30,}", "$1…");
        faults.putIfAbsent(
                use + failure.replaceAll("\\d+", ""),
                "Seed %d: %s: %.400s%n    for %.500s".formatted(seed, use, failure, shown));
    }

    Collection<String> faults() {
        return faults.values();
    }

    static void fitsABrowser(Browser browser) {
        for (String held : browser.held()) {
            String name = held.substring(0, held.indexOf(' '));
            assertThat(name.length() + 1 + browser.value(held).length())
                    .as("the bytes of %s", name)
                    .isLessThanOrEqualTo(COOKIE_BYTES);
        }
    }

    JsonNode worksAtAService(String token) {
        return site.orders().get("/whoami").bearer(token).send().expect(200).json();
    }

    /** The longest chain that there is, ending in a context for that topic. */
    void worksThroughExchanges(
            String token, String audience, String topic, Function<Map<String, String>, Response> post) {
        String last = token;
        for (int exchanges = 1; exchanges < Bounds.MAX_EXCHANGES; exchanges++) {
            String aim = exchanges == 1 ? audience : Site.DEFAULT_AUDIENCE;
            last = post.apply(Exchanges.form(last, false, Kind.EXCHANGED_TOKEN, aim))
                    .expect(200)
                    .text("access_token");
        }
        worksAtAService(last);
        String context = post.apply(Exchanges.form(last, false, Kind.CONTEXT, topic))
                .expect(200)
                .text("access_token");
        assertThat(site.consumers.runs(Consumers.record(topic, context)))
                .as("a record runs under a context of %d bytes", context.length())
                .isTrue();
    }

    /** Distinct items of that many characters, whose JSON list comes as close to {@code bytes} as it can. */
    static List<String> fill(int bytes, int length, String letter) {
        List<String> items = new ArrayList<>();
        int letterBytes = letter.getBytes(UTF_8).length;
        int left = bytes - "[]".length() + ",".length();
        while (true) {
            String number = Integer.toString(items.size());
            int room = left - "\"\",".length() - number.length();
            if (room < 0) {
                return items;
            }
            int letters = Math.max(0, Math.min(length - number.length(), room / letterBytes));
            items.add(number + letter.repeat(letters));
            left = room - letters * letterBytes;
        }
    }

    /** The most that an account can hold: the longest address, and a KiB each of roles and of claims. */
    Map<String, Object> largestUser(String letter, int roleLength) {
        String domain = "@" + ("d".repeat(60) + ".").repeat(3) + "exampl";
        int claimLetters = (1024 - "{\"notes\":\"\"}".length()) / letter.getBytes(UTF_8).length;
        return Map.of(
                "email", (Site.newName("u") + "u".repeat(64)).substring(0, 64) + domain,
                "password", Site.newName("password"),
                "roles", fill(1024, roleLength, letter),
                "claims", Map.of("notes", letter.repeat(claimLetters)));
    }

    static Credentials credentials(Map<String, ?> user) {
        return new Credentials(String.valueOf(user.get("email")), String.valueOf(user.get("password")));
    }
}
