package dev.rescind.common.shared;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicKeysTest {
    private static final PublicKey RSA = generate("RSA", new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4));
    private static final PublicKey EC = generate("EC", new ECGenParameterSpec("secp256r1"));

    /** The key info of a 2048-bit key is this many bytes of wrapper, then the PKCS#1 key. */
    private static final int WRAPPER_BYTES = 24;

    private static final Map<String, PublicKey> CLEAN = Map.of(
            pem("PUBLIC KEY", RSA.getEncoded()), RSA,
            pem("RSA PUBLIC KEY", Arrays.copyOfRange(RSA.getEncoded(), WRAPPER_BYTES, RSA.getEncoded().length)), RSA,
            pem("PUBLIC KEY", EC.getEncoded()), EC);

    private static final List<UnaryOperator<String>> LINE_BREAKS = List.of(
            text -> text,
            text -> text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\\n"),
            text -> text.replace("\n", "\\r\\n"),
            text -> text.replace("\n", "\\\\n"),
            text -> text.replace("\n", " "),
            text -> text.replace("\n", ""),
            text -> text.replace("\n", " \n\t"));

    private static final List<UnaryOperator<String>> DRESSINGS = List.of(
            text -> '"' + text + '"',
            text -> "'" + text + "'",
            text -> "\ufeff" + text,
            text -> "  " + text + "\n\n",
            text -> "Bag Attributes: none\n" + text,
            text -> text.replace(' ', '\u00a0'));

    @Test
    void keyInAVariableIsTheSameHoweverItWasPasted() {
        Random random = new Random(18);
        CLEAN.forEach((clean, key) -> {
            for (int round = 0; round < 200; round++) {
                String text = LINE_BREAKS.get(round % LINE_BREAKS.size()).apply(clean);
                for (UnaryOperator<String> dressing : DRESSINGS) {
                    text = random.nextBoolean() ? dressing.apply(text) : text;
                }
                assertThat(thumbprints(text)).as(text).containsExactly(thumbprint(key));
            }
        });
    }

    @Test
    void keyInAFileIsTheSameInEveryEncoding(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("issuer key.pem");
        for (var clean : CLEAN.entrySet()) {
            for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                for (String mark : List.of("", "\ufeff")) {
                    Files.writeString(file, mark + clean.getKey().replace("\n", "\r\n"), charset);
                    for (String setting : List.of(file.toString(), " \"" + file + "\" ", "file:" + file)) {
                        assertThat(thumbprints(setting)).containsExactly(thumbprint(clean.getValue()));
                    }
                }
            }
        }
    }

    @Test
    void twoBlocksAreTwoKeysEachWithItsAlgorithm() {
        String both = pem("PUBLIC KEY", RSA.getEncoded()) + pem("PUBLIC KEY", EC.getEncoded());
        assertThat(PublicKeys.of(Pem.load(both)))
                .extracting(VerificationKey::algorithm)
                .containsExactly("RS256", "ES256");
    }

    @Test
    void keyCutAnywhereIsCalledTruncated() {
        for (String clean : CLEAN.keySet()) {
            for (int length = 5; length < clean.indexOf("-----END"); length++) {
                assertRefused(clean.substring(0, length), "truncated");
            }
            assertRefused(clean.replaceFirst("\n[^\n]*\n-----END", "\n-----END"), "truncated");
        }
    }

    @Test
    void encryptedKeyIsCalledEncrypted() {
        assertRefused(pem("ENCRYPTED PRIVATE KEY", new byte[64]), "is encrypted");
        assertRefused(
                pem("RSA PRIVATE KEY", new byte[64]).replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\n\n"),
                "is encrypted");
    }

    @Test
    void unusableKeyIsRefusedWithItsCause() {
        PublicKey weak = generate("RSA", new RSAKeyGenParameterSpec(1024, RSAKeyGenParameterSpec.F4));
        PublicKey otherCurve = generate("EC", new ECGenParameterSpec("secp384r1"));
        assertRefused(pem("PUBLIC KEY", weak.getEncoded()), "at least 2048 bits");
        assertRefused(pem("PUBLIC KEY", otherCurve.getEncoded()), "P-256");
        assertRefused(pem("PRIVATE KEY", new byte[64]), "-pubout");
        assertRefused(pem("PUBLIC KEY", new byte[Pem.MAX_CHARS]), "64 KiB");
    }

    @Test
    void fileLargerThanTheHeapIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("huge.pem");
        try (var sparse = new java.io.RandomAccessFile(file.toFile(), "rw")) {
            sparse.writeBytes(pem("PUBLIC KEY", EC.getEncoded()));
            sparse.setLength(Runtime.getRuntime().maxMemory() + 1);
        }
        assertRefused(file.toString(), "64 KiB");
    }

    @Test
    void keyWithoutItsArmourIsNotRepeatedInTheMessage() {
        String bare = Base64.getEncoder().encodeToString(EC.getEncoded());
        assertThatThrownBy(() -> Pem.load(bare))
                .hasMessageContaining("no BEGIN line")
                .hasMessageNotContaining(bare.substring(0, 16));
    }

    @Test
    void damagedBytesGiveAKeyOrAKeyException() {
        Random random = new Random(7468);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] der = (round % 2 == 0 ? RSA : EC).getEncoded();
            der[random.nextInt(random.nextBoolean() ? 32 : der.length)] = (byte) random.nextInt();
            String label = List.of("PUBLIC KEY", "PUBLIC KEY", "RSA PUBLIC KEY", "CERTIFICATE")
                    .get(random.nextInt(4));
            StringBuilder text = new StringBuilder(pem(label, der));
            if (random.nextInt(4) == 0) {
                text.setCharAt(random.nextInt(text.length()), (char) random.nextInt(256));
            }
            try {
                assertThat(PublicKeys.of(Pem.parse(text.toString()))).hasSize(1);
            } catch (KeyException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 2999);
    }

    @Test
    void jwkKeepsTheThumbprintAndABrokenOneIsAKeyException() {
        for (PublicKey key : List.of(RSA, EC)) {
            String jwk = Json.write(VerificationKey.of(key).jwk());
            assertThat(VerificationKey.ofJwk(jwk).thumbprint()).isEqualTo(thumbprint(key));
        }
        for (String broken : List.of(
                "[]",
                "null",
                "{\"kty\":\"oct\",\"k\":\"AAAA\"}",
                "{\"kty\":\"RSA\",\"n\":7,\"e\":\"AQAB\"}",
                "{\"kty\":\"RSA\",\"n\":\"\",\"e\":\"\"}",
                "{\"kty\":\"EC\",\"crv\":\"P-256\",\"x\":\"AQ\",\"y\":\"AQ\"}")) {
            assertThatThrownBy(() -> VerificationKey.ofJwk(broken), broken).isInstanceOf(KeyException.class);
        }
    }

    private static void assertRefused(String setting, String cause) {
        assertThatThrownBy(() -> thumbprints(setting), "%s", setting)
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(cause);
    }

    private static List<String> thumbprints(String setting) {
        return PublicKeys.of(Pem.load(setting)).stream()
                .map(VerificationKey::thumbprint)
                .toList();
    }

    private static String thumbprint(PublicKey key) {
        return VerificationKey.of(key).thumbprint();
    }

    private static String pem(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    private static PublicKey generate(String algorithm, AlgorithmParameterSpec parameters) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(parameters);
            return generator.generateKeyPair().getPublic();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
