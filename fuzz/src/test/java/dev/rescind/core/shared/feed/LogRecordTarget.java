package dev.rescind.core.shared.feed;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The input is the value of a record, in the revocation log or among the receipts. Neither reader may throw at all. */
public final class LogRecordTarget implements FuzzTarget {
    /** Low enough for the reader's limit on {@code until}, which moves with the clock, to play no part. */
    private static final long PAST = 1_700_000_000;

    @Override
    public List<byte[]> valid() {
        String cutOff = new ForeignIds.CutOff(new ForeignIds("https://a.example").user("u"), PAST).id();
        return List.of(
                RevocationJson.write(new Revocation("session", "é", "u", "logout", true, 1000))
                        .getBytes(UTF_8),
                RevocationJson.write(new Revocation("cut_off", cutOff, null, "admin", false, Long.MAX_VALUE))
                        .getBytes(UTF_8),
                Inputs.json("{'until':1.5e3,'more':{'id':['b']},'id':'a'}").getBytes(UTF_8),
                Inputs.json("{'id':'a','until':1}").getBytes(UTF_16),
                Json.write(new Receipt("a/b", "log", 1, 30_000, false, true)).getBytes(UTF_8));
    }

    @Override
    public List<byte[]> extreme() {
        return List.of(
                Inputs.of("{\"a\":" + Inputs.nestedLists(30_000) + "}"),
                Inputs.of("{\"until\":" + "9".repeat(66_000) + "}"));
    }

    @Override
    public boolean accepts(byte[] input) {
        Optional<Revocation> whole = RevocationJson.read(input);
        assertThat(RevocationJson.read(input, false).map(LogRecordTarget::effect))
                .as("an instance that is catching up reads what a running one reads")
                .isEqualTo(whole.map(LogRecordTarget::effect));
        agreesWithTheTree(input, whole);
        whole.ifPresent(read -> {
            assertThat(read.until())
                    .isBetween(0L, Instant.now().plus(Duration.ofDays(32)).getEpochSecond());
            ForeignIds.CutOff.in(read.id())
                    .ifPresent(cutOff ->
                            assertThat(ForeignIds.CutOff.in(cutOff.id())).contains(cutOff));
        });
        Optional<Receipt> receipt = Receipt.read(input);
        return whole.isPresent() || receipt.isPresent();
    }

    /** A record that a plain JSON reader understands must never be skipped, or read otherwise. */
    private static void agreesWithTheTree(byte[] input, Optional<Revocation> read) {
        JsonNode tree = input.length > 64 * 1024 ? Json.object() : Inputs.tree(Inputs.text(input));
        if (!tree.isMissingNode()) {
            String id = Objects.toString(tree.path("id").textValue(), "");
            long until = tree.path("until").isNumber()
                    ? (long) Math.ceil(tree.path("until").doubleValue())
                    : -1;
            assertThat(read.map(LogRecordTarget::effect))
                    .isEqualTo(
                            id.isEmpty() || until < 0
                                    ? Optional.empty()
                                    : Optional.of(
                                            List.of(id, tree.path("voluntary").booleanValue(), Math.min(until, PAST))));
        }
    }

    private static List<Object> effect(Revocation revocation) {
        return List.of(revocation.id(), revocation.voluntary(), Math.min(revocation.until(), PAST));
    }
}
