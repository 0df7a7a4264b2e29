package dev.rescind.core.shared.httpfeed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Signatures;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import dev.rescind.core.shared.snapshot.SnapshotReader;
import dev.rescind.core.shared.snapshot.SnapshotWriter;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SnapshotLoaderTest {
    private static final int COUNT = 10_000;
    private static final LogPosition POSITION = new LogPosition("topic", 42);

    private final long until = Instant.now().getEpochSecond() + 3600;
    private final TestKey key = TestKey.ec();
    private final RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
    private final String cutOff = new ForeignIds("https://other.example.org").user("someone");
    private final List<String> oddIds =
            List.of("0A0A0A0A-0000-0000-0000-000000000000", "1-1-1-1-" + "0".repeat(27) + "1", "naïve id");
    private HttpServer server;
    private byte[] body;
    private String digest;
    private UnaryOperator<String> signature = nonce -> sign(key, Draft.ISSUER, nonce);

    @BeforeEach
    void serve() throws IOException {
        var blocks = new ByteArrayOutputStream();
        var writer = new SnapshotWriter(blocks);
        for (int number = 0; number < COUNT; number++) {
            writer.add(id(number), until + number / 100, number % 2 == 0);
        }
        for (String id : oddIds) {
            writer.add(id, until, false);
        }
        writer.add(new ForeignIds.CutOff(cutOff, until - 3600).id(), until, false);
        var whole = new ByteArrayOutputStream();
        digest = writer.finish(whole, POSITION, "cursor");
        blocks.writeTo(whole);
        body = whole.toByteArray();
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/feed/snapshot", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders()
                        .add(
                                SnapshotHead.SIGNATURE_HEADER,
                                signature.apply(
                                        exchange.getRequestURI().getQuery().replaceFirst(".*nonce=", "")));
                // With no length, so that HTTP itself does not show a cut.
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void wholeSnapshotGivesEveryStandingAndItsPosition() {
        assertThat(load()).contains(POSITION);
        assertThat(view.size()).isEqualTo(COUNT + oddIds.size() + 1);
        assertThat(IntStream.range(0, COUNT))
                .allMatch(number ->
                        view.standing(id(number)) == (number % 2 == 0 ? Standing.ENDED_VOLUNTARILY : Standing.FORCED));
        assertThat(oddIds).allMatch(id -> view.standing(id) == Standing.FORCED);
        assertThat(view.cutsOff(List.of(cutOff), until - 3601)).isTrue();
    }

    @Test
    void snapshotThatIsCutAnywhereIsNotWhole() throws IOException {
        byte[] whole = body;
        SnapshotHead head = new SnapshotReader(new ByteArrayInputStream(whole), digest).head();
        int lastBlock =
                whole.length - head.blocks().get(head.blocks().size() - 1).bytes();
        for (int length : List.of(0, 3, 50, whole.length / 2, lastBlock, whole.length - 1)) {
            body = Arrays.copyOf(whole, length);
            assertThat(load()).as("%d bytes", length).isEmpty();
        }
    }

    @Test
    void damageAnywhereIsFoundBeforeItReachesTheView() {
        byte[] whole = body;
        for (int at : List.of(0, 3, 14, 60, whole.length / 2, whole.length - 1)) {
            body = whole.clone();
            body[at] ^= 1;
            assertThat(load()).as("byte %d", at).isEmpty();
        }
        assertThat(view.size())
                .isEqualTo(IntStream.range(0, COUNT)
                        .filter(number -> view.standing(id(number)) != Standing.LIVE)
                        .count());
    }

    @Test
    void snapshotIsBelievedOnlyIfTheIssuerSignedItForThisRequest() {
        List<UnaryOperator<String>> forgeries = List.of(
                nonce -> "",
                nonce -> sign(TestKey.ec(), Draft.ISSUER, nonce),
                nonce -> sign(key, "https://other.example.org", nonce),
                nonce -> sign(key, Draft.ISSUER, "of an earlier request"),
                nonce -> key.draft().claim("nonce", nonce).claim("head", digest).sign());
        for (UnaryOperator<String> forgery : forgeries) {
            signature = forgery;
            assertThat(load()).isEmpty();
        }
        assertThat(view.size()).isZero();
    }

    @Test
    void signedCountThatNoEntriesBackTakesNoMemory() throws IOException {
        SnapshotHead real = new SnapshotReader(new ByteArrayInputStream(body), digest).head();
        int blocksStart = Integer.BYTES + ByteBuffer.wrap(body).getInt();
        String head = Json.write(new SnapshotHead(1_000_000_000_000L, "topic", 42, "cursor", real.blocks()));
        digest = ForeignIds.digest(head);
        body = ByteBuffer.allocate(Integer.BYTES + head.length() + body.length - blocksStart)
                .putInt(head.length())
                .put(head.getBytes(UTF_8))
                .put(body, blocksStart, body.length - blocksStart)
                .array();

        assertThat(load()).isEmpty();
        assertThat(view.standing(id(1))).isEqualTo(Standing.FORCED);
    }

    @Test
    void revokedKeySignsNoSnapshot() {
        view.add(key.kid(), until, false);
        assertThat(load()).isEmpty();
    }

    private Optional<LogPosition> load() {
        URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/feed/");
        try (var keys = new IssuerKeys(() -> "", List.of(key.verification()))) {
            return new SnapshotLoader(
                            new FeedAccess(FeedSource.KAFKA, url, new ClientKey("id", "key")), Draft.ISSUER, keys, view)
                    .tryBeforeLog();
        }
    }

    private String sign(TestKey by, String issuer, String nonce) {
        return Signatures.sign(
                by.pair().getPrivateKey(),
                "ES256",
                Map.of("typ", SnapshotHead.SIGNATURE_TYPE, "kid", key.kid()),
                Json.write(Map.of("iss", issuer, "nonce", nonce, "head", digest)));
    }

    private static String id(int number) {
        return new UUID(number, -number).toString();
    }
}
