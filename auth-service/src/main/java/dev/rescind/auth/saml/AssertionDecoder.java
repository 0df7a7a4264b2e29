package dev.rescind.auth.saml;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Optional;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.w3c.dom.Element;

/** Base64 or base64url, wrapped or not, of XML that is plain or deflated with or without the zlib header. */
final class AssertionDecoder {
    /** What may follow the deflated data, such as a checksum. With more, plain XML has only happened to inflate. */
    private static final int MAX_TRAILER_BYTES = 8;

    private AssertionDecoder() {}

    static Element decode(String text) {
        byte[] bytes;
        try {

            bytes = Base64.getDecoder()
                    .decode(text.replaceAll("[\\s=\"]", "").replace('-', '+').replace('_', '/'));
        } catch (IllegalArgumentException e) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        // Each form is tried in turn, since raw deflate has no header and may begin with any byte, "<" included.
        return Xml.parse(inflate(bytes, false).or(() -> inflate(bytes, true)).orElse(bytes));
    }

    private static Optional<byte[]> inflate(byte[] bytes, boolean raw) {
        Inflater inflater = new Inflater(raw);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes), inflater)) {
            // One byte past the limit is enough for the parser to refuse it.
            byte[] plain = in.readNBytes(Protocol.MAX_SAML_BYTES + 1);
            return plain.length > Protocol.MAX_SAML_BYTES
                            || (inflater.finished()
                                    && plain.length > 0
                                    && bytes.length - inflater.getBytesRead() <= MAX_TRAILER_BYTES)
                    ? Optional.of(plain)
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        } finally {
            inflater.end();
        }
    }
}
