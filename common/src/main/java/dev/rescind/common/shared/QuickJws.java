package dev.rescind.common.shared;

import java.util.Base64;
import org.jose4j.base64url.Base64Url;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwx.Headers;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** jose4j's JWS on the JDK's base64, which is ten times as fast as its own and skips no stray character. */
final class QuickJws extends JsonWebSignature {
    private static final Base64Url CODEC = new Base64Url() {
        @Override
        public byte[] base64UrlDecode(String text) {
            return Base64.getUrlDecoder().decode(text);
        }

        @Override
        public String base64UrlEncode(byte[] bytes) {
            return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
        }
    };

    /** An issuer's tokens all have the same header, and jose4j allocates 32 KiB to parse one. */
    private static volatile @Nullable Headers lastParsed;

    QuickJws() {
        base64url = CODEC;
    }

    /** The result is shared, so a JWS that was parsed must not be given further headers. */
    @Override
    protected void setEncodedHeader(String encoded) throws JoseException {
        Headers known = lastParsed;
        if (known != null && known.getEncodedHeader().equals(encoded)) {
            headers = known;
            return;
        }
        headers = new Headers();
        super.setEncodedHeader(encoded);
        lastParsed = headers;
    }
}
