package dev.rescind.auth.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.VerificationKey;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateKeysTest {
    private static KeyPair rsa;
    private static KeyPair ec;

    @TempDir
    Path folder;

    @BeforeAll
    static void generate() throws GeneralSecurityException {
        rsa = pair("RSA", 2048);
        ec = pair("EC", 256);
    }

    static Stream<Arguments> formats() throws IOException {
        PrivateKeyInfo curve = PrivateKeyInfo.getInstance(ec.getPrivate().getEncoded());
        ECPrivateKey sec1 = new ECPrivateKey(
                256,
                ECPrivateKey.getInstance(curve.parsePrivateKey()).getKey(),
                curve.getPrivateKeyAlgorithm().getParameters());
        byte[] pkcs1 = PrivateKeyInfo.getInstance(rsa.getPrivate().getEncoded())
                .getPrivateKey()
                .getOctets();
        return Stream.of(
                Arguments.of("RSA as PKCS#8", rsa, pkcs8(rsa)),
                Arguments.of("RSA as PKCS#1", rsa, pem("RSA PRIVATE KEY", pkcs1)),
                Arguments.of("EC as PKCS#8", ec, pkcs8(ec)),
                Arguments.of(
                        "EC as SEC 1",
                        ec,
                        pem(
                                        "EC PARAMETERS",
                                        sec1.getParametersObject()
                                                .toASN1Primitive()
                                                .getEncoded())
                                + pem("EC PRIVATE KEY", sec1.getEncoded())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("formats")
    void everySpellingIsTheSameKey(String format, KeyPair pair, String pem) throws IOException {
        String kid = VerificationKey.of(pair.getPublic()).thumbprint();
        Path file = folder.resolve("key.pem");

        for (String text : List.of(
                pem,
                '"' + pem + '"',
                "'" + pem + "'",
                pem.replace("\n", "\\n"),
                pem.replace("\n", " "),
                pem.replace("\n", "\r\n"),
                "\ufeff" + pem,
                pem.indent(4),
                "Bag Attributes\n" + pem)) {
            assertThat(PrivateKeys.load(text).kid()).as(format).isEqualTo(kid);
            for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
                assertThat(PrivateKeys.load(
                                        Files.writeString(file, text, charset).toString())
                                .kid())
                        .isEqualTo(kid);
            }
        }
    }

    @Test
    void unusableKeyGetsAMessageThatSaysWhy() throws GeneralSecurityException {
        byte[] der = rsa.getPrivate().getEncoded();

        assertRefused(pem("ENCRYPTED PRIVATE KEY", der), "encrypted");
        assertRefused(pem("RSA PRIVATE KEY", der).replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\n"), "encrypted");
        assertRefused(pkcs8(rsa).substring(0, 500), "truncated");
        assertRefused(pem("PRIVATE KEY", Arrays.copyOf(der, 600)), "truncated");
        assertRefused(pem("PUBLIC KEY", rsa.getPublic().getEncoded()), "no private key");
        assertRefused(pkcs8(rsa) + pkcs8(ec), "more than one");
        assertRefused(pkcs8(pair("RSA", 1024)), "2048");
        assertRefused(pkcs8(pair("EC", 384)), "P-256");
        assertRefused(folder.resolve("absent.pem").toString(), "readable file");
    }

    @Test
    void keyWithADamagedModulusIsRefused() {
        byte[] der = rsa.getPrivate().getEncoded();
        der[100] ^= 1;

        assertThatThrownBy(() -> PrivateKeys.load(pem("PRIVATE KEY", der))).isInstanceOf(KeyException.class);
    }

    private static void assertRefused(String setting, String cause) {
        assertThatThrownBy(() -> PrivateKeys.load(setting))
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(cause);
    }

    private static KeyPair pair(String algorithm, int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        return generator.generateKeyPair();
    }

    private static String pkcs8(KeyPair pair) {
        return pem("PRIVATE KEY", pair.getPrivate().getEncoded());
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY"})
    void deeplyNestedKeyIsRefused(String label) {
        assertRefused(pem(label, HexFormat.of().parseHex("3080".repeat(22_000))), "damaged");
    }
}
