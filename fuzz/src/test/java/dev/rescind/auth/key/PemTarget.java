package dev.rescind.auth.key;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rescind.common.shared.Certificates;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.Pem;
import dev.rescind.common.shared.PublicKeys;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;

/** The input is a label and the DER to wrap in it, or an empty line and the bytes of a file. */
public final class PemTarget implements FuzzTarget {
    private final Path file;

    public PemTarget() {
        try {
            file = Files.createTempFile("fuzz", ".pem");
            file.toFile().deleteOnExit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<byte[]> valid() throws IOException {
        TestKey rsa = TestKey.rsa();
        TestKey ec = TestKey.ec();
        PrivateKeyInfo rsaInfo =
                PrivateKeyInfo.getInstance(rsa.pair().getPrivateKey().getEncoded());
        PrivateKeyInfo ecInfo =
                PrivateKeyInfo.getInstance(ec.pair().getPrivateKey().getEncoded());
        byte[] rsaPublic = rsa.pair().getPublicKey().getEncoded();
        ECPrivateKey sec1 = new ECPrivateKey(
                256,
                ECPrivateKey.getInstance(ecInfo.parsePrivateKey()).getKey(),
                ecInfo.getPrivateKeyAlgorithm().getParameters());
        String certificate;
        try (InputStream in = PemTarget.class.getResourceAsStream("/certificate.pem")) {
            certificate = Inputs.text(in.readAllBytes());
        }
        return List.of(
                der("PRIVATE KEY", rsaInfo.getEncoded()),
                der("PRIVATE KEY", ecInfo.getEncoded()),
                der("RSA PRIVATE KEY", rsaInfo.getPrivateKey().getOctets()),
                der("EC PRIVATE KEY", sec1.getEncoded()),
                der("PUBLIC KEY", rsaPublic),
                der("PUBLIC KEY", ec.pair().getPublicKey().getEncoded()),
                der(
                        "RSA PUBLIC KEY",
                        SubjectPublicKeyInfo.getInstance(rsaPublic)
                                .getPublicKeyData()
                                .getBytes()),
                der("CERTIFICATE", Pem.parse(certificate).get(0).der()),
                Inputs.of("", certificate + certificate.replace("\n", "\\n")),
                Inputs.of("", certificate.replaceAll("-----.*", "")),
                der("", pem("EC PRIVATE KEY", sec1.getEncoded()).getBytes(UTF_16)));
    }

    @Override
    public List<byte[]> extreme() {
        String nested = "\u0030\u0080".repeat(22_000);
        return Stream.of("CERTIFICATE", "PUBLIC KEY", "PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY")
                .map(label -> Inputs.of(label, nested))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        List<String> parts = Inputs.parts(input, 2);
        byte[] content = Inputs.bytes(parts.get(1));
        boolean wrapped = !parts.get(0).isEmpty();
        String text = wrapped ? pem(parts.get(0), content) : new String(content, UTF_8);
        // Text without dashes would be taken for a path, so the fuzzer's own text goes through a file of ours.
        String setting = wrapped ? text : Files.write(file, content).toString();
        passes(() -> Pem.load(setting)
                .forEach(block -> assertThat(Pem.parse(pem(block.label(), block.der()))
                                .get(0)
                                .der())
                        .isEqualTo(block.der())));
        return passes(() -> PublicKeys.of(Pem.load(setting)).forEach(PemTarget::survivesAsJwk))
                | passes(() -> Certificates.parse(text).forEach(PemTarget::survivesAsPem))
                | passes(() -> survivesAsJwk(PrivateKeys.load(setting).verification()));
    }

    /** A key is stored as a JWK, and must be the same when it is read back. */
    private static void survivesAsJwk(VerificationKey key) {
        assertThatCode(() -> assertThat(
                                VerificationKey.ofJwk(Json.write(key.jwk())).thumbprint())
                        .isEqualTo(key.thumbprint()))
                .doesNotThrowAnyException();
    }

    private static void survivesAsPem(X509Certificate certificate) {
        Certificates.requireStrong(certificate);
        assertThat(Certificates.parse(Certificates.pem(certificate))).containsExactly(certificate);
    }

    private static boolean passes(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (KeyException e) {
            return false;
        }
    }

    private static byte[] der(String label, byte[] der) {
        return Inputs.of(label, Inputs.text(der));
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }
}
