package dev.rescind.core.shared.httpfeed;

import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** The auth-service's side of the feed, behind a URL scheme of its own: a socket would make each input far slower. */
final class CannedFeed {
    static final FeedAccess ACCESS =
            new FeedAccess(FeedSource.HTTP, URI.create("canned:/feed"), new ClientKey("id", "key"));

    private static final RawJws ISSUER = new RawJws();
    private static final IssuerKeys KEYS = new IssuerKeys(() -> "", List.of(ISSUER.key()));

    private static String head = "";
    private static String blocks = "";
    private static int status;
    private static String answer = "";

    static {
        URL.setURLStreamHandlerFactory(scheme -> !scheme.equals("canned")
                ? null
                : new URLStreamHandler() {
                    @Override
                    protected URLConnection openConnection(URL url) {
                        return new Call(url);
                    }
                });
    }

    private CannedFeed() {}

    /** A loader that gets this snapshot, properly signed. */
    static SnapshotLoader loaderOf(String newHead, String newBlocks, RevokedIds view) {
        head = newHead;
        blocks = newBlocks;
        return new SnapshotLoader(ACCESS, "i", KEYS, view);
    }

    static void answerPolls(int newStatus, String newAnswer) {
        status = newStatus;
        answer = newAnswer;
    }

    private static final class Call extends HttpURLConnection {
        Call(URL url) {
            super(url);
        }

        @Override
        public int getResponseCode() {
            return isSnapshot() ? 200 : status;
        }

        @Override
        public String getHeaderField(String name) {
            return ISSUER.sign(
                    Json.write(Map.of("alg", "ES256", "typ", SnapshotHead.SIGNATURE_TYPE)),
                    Json.write(Map.of(
                            "iss",
                            "i",
                            "nonce",
                            url.getQuery().replaceFirst(".*nonce=", ""),
                            "head",
                            RawJws.digest(head))));
        }

        @Override
        public InputStream getInputStream() {
            String length = Inputs.text(
                    ByteBuffer.allocate(Integer.BYTES).putInt(head.length()).array());
            return new ByteArrayInputStream(Inputs.bytes(isSnapshot() ? length + head + blocks : answer));
        }

        @Override
        public InputStream getErrorStream() {
            return getInputStream();
        }

        @Override
        public OutputStream getOutputStream() {
            return OutputStream.nullOutputStream();
        }

        @Override
        public void connect() {}

        @Override
        public void disconnect() {}

        @Override
        public boolean usingProxy() {
            return false;
        }

        private boolean isSnapshot() {
            return url.getPath().endsWith("/snapshot");
        }
    }
}
