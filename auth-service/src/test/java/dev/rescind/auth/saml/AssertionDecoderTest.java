package dev.rescind.auth.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssertionDecoderTest {
    /** Its base64 has both of the characters in which base64url differs. */
    private static final byte[] XML = "<Assertion>???~~~???</Assertion>".getBytes(UTF_8);

    @Test
    void plainXmlIsReadFromEitherAlphabetWrappedOrQuoted() {
        String standard = Base64.getEncoder().encodeToString(XML);
        assertThat(standard).contains("+", "/");

        assertThat(List.of(
                        standard,
                        '"' + standard + '"',
                        Base64.getUrlEncoder().withoutPadding().encodeToString(XML),
                        Base64.getMimeEncoder(8, "\r\n".getBytes(UTF_8)).encodeToString(XML)))
                .allMatch(text -> AssertionDecoder.decode(text).getTextContent().equals("???~~~???"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void deflatedXmlIsReadWithOrWithoutTheZlibHeader(boolean raw) throws IOException {
        assertThat(AssertionDecoder.decode(deflated(XML, raw)).getTextContent()).isEqualTo("???~~~???");
    }

    @Test
    void smallTextThatInflatesPastTheLimitIsRefused() throws IOException {
        String text = deflated(("<a>" + " ".repeat(Protocol.MAX_SAML_BYTES) + "</a>").getBytes(UTF_8), true);

        assertThatThrownBy(() -> AssertionDecoder.decode(text)).isInstanceOf(RefusedException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not base64!", "bm90IFhNTA"})
    void textThatHoldsNoXmlIsMalformed(String text) {
        assertThatThrownBy(() -> AssertionDecoder.decode(text))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.refusal()).isEqualTo(Refusal.ASSERTION_MALFORMED));
    }

    private static String deflated(byte[] plain, boolean raw) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, raw);
        try (var out = new DeflaterOutputStream(bytes, deflater)) {
            out.write(plain);
        } finally {
            deflater.end();
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
