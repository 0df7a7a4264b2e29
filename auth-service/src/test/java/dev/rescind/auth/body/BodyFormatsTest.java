package dev.rescind.auth.body;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodyFormatsTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    private final Random random = new Random(7);

    @Test
    void anyTextSurvivesEveryFormatAndEncoding() {
        for (int round = 0; round < 1000; round++) {
            int[] points = random.ints(random.nextInt(20), 0, random.nextBoolean() ? 0x80 : 0x20000)
                    .filter(point -> Character.getType(point) != Character.SURROGATE)
                    .toArray();
            String text = new String(points, 0, points.length);
            ObjectNode members = Json.object().put("password", text);

            for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                for (String mark : List.of("", "\ufeff")) {
                    assertThat(BodyFormats.parse(JSON, (mark + members).getBytes(charset)))
                            .isEqualTo(members);
                    assertThat(BodyFormats.parse(
                                    FORM, (mark + "password=" + URLEncoder.encode(text, UTF_8)).getBytes(charset)))
                            .isEqualTo(members);
                }
            }
        }
    }

    @Test
    void byteOrderMarkWinsOverTheDeclaredCharset() {
        assertThat(BodyFormats.parse(JSON + "; charset=iso-8859-1", "\ufeff{\"a\":\"\u00e9\"}".getBytes(UTF_8)))
                .isEqualTo(Json.object().put("a", "\u00e9"));
    }

    @Test
    void damagedBodyIsReadOrRefusedWithoutBeingQuoted() {
        List<String> bodies =
                List.of("{\"password\":\"hunter22\",\"a\":[1,{\"b\":null}]}", "password=hunter22&a=%C3%A9&a=2");
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = bodies.get(round % 2).getBytes(UTF_8);
            for (int damage = random.nextInt(3); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            try {
                BodyFormats.parse(round % 2 == 0 ? JSON : FORM, bytes);
            } catch (ApiException e) {
                refused++;
                assertThat(e.problem().status()).isEqualTo(400);
                assertThat(e.getMessage()).doesNotContain("hunter");
            }
        }
        assertThat(refused).isBetween(1000, 19_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"// note\n", "/* note */", " /* a=b */ ", "# note\r\n"})
    void jsonAfterACommentIsCalledInvalidJsonAndNotReadAsAForm(String comment) {
        for (String type : List.of(FORM, "", JSON)) {
            assertThatThrownBy(() -> BodyFormats.parse(type, (comment + "{\"email\":\"a\"}").getBytes(UTF_8)))
                    .hasMessageContaining("not valid JSON");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a=%+1", "a=%-0", "a=%4", "a=%41%", "%4g=b"})
    void escapeWithoutTwoHexDigitsIsRefused(String form) {
        assertThatThrownBy(() -> BodyFormats.parse(FORM, form.getBytes(UTF_8)))
                .hasMessageContaining("broken percent escape");
    }

    @Test
    void escapedReplacementCharacterDoesNotExcuseOtherBytes() {
        assertThat(BodyFormats.parse(FORM, "a=%ef%bf%bd".getBytes(UTF_8))
                        .path("a")
                        .asText())
                .isEqualTo("\ufffd");
        assertThatThrownBy(() -> BodyFormats.parse(FORM, "a=%EF%BF%BD%FF".getBytes(UTF_8)))
                .hasMessageContaining("not valid UTF-8");
    }

    @Test
    void formCannotHoldHalfASurrogatePairInAnyCharset() {
        assertThatThrownBy(() -> BodyFormats.parse(FORM + "; charset=cesu-8", "a=%ED%A0%80".getBytes(UTF_8)))
                .hasMessageContaining("half of a surrogate pair");
    }
}
