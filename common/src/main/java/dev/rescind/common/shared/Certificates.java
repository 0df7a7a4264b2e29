package dev.rescind.common.shared;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.List;

/** X.509 certificates as people paste them. */
public final class Certificates {
    /** What bytes that are not UTF-8 turn into when a file is read as text. */
    private static final char REPLACEMENT_CHARACTER = 0xfffd;

    private static final byte INDEFINITE_LENGTH = (byte) 0x80;

    private Certificates() {}

    /** PEM blocks, or the bare base64 of one, which is how metadata and consoles show it. */
    public static List<X509Certificate> parse(String text) {
        if (text.contains("-----")) {
            return of(Pem.parse(text));
        }
        if (text.indexOf(REPLACEMENT_CHARACTER) >= 0) {
            throw new KeyException("is binary; convert DER to PEM with openssl x509 -inform der");
        }
        return of(Pem.parse("-----BEGIN CERTIFICATE-----" + text + "-----END CERTIFICATE-----"));
    }

    public static List<X509Certificate> of(List<Pem> blocks) {
        return blocks.stream().map(Certificates::read).toList();
    }

    public static void requireStrong(X509Certificate certificate) {
        boolean strong = certificate.getPublicKey() instanceof RSAPublicKey rsa
                ? rsa.getModulus().bitLength() >= 2048
                : certificate.getPublicKey() instanceof ECPublicKey ec
                        && ec.getParams().getOrder().bitLength() >= 256;
        if (!strong) {
            throw new KeyException("must have an RSA key of at least 2048 bits or an EC key of at least 256");
        }
    }

    public static String pem(X509Certificate certificate) {
        try {
            return "-----BEGIN CERTIFICATE-----\n"
                    + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded())
                    + "\n-----END CERTIFICATE-----\n";
        } catch (CertificateEncodingException e) {
            throw new IllegalStateException(e);
        }
    }

    static X509Certificate read(Pem block) {
        if (!block.label().equals("CERTIFICATE")) {
            throw new KeyException("holds a " + block.label() + ", where a certificate is needed");
        }
        byte[] der = block.der();
        // DER has no indefinite lengths. The JDK follows them by recursion, until the stack overflows.
        if (der.length > 1 && der[1] == INDEFINITE_LENGTH) {
            throw new KeyException("is not an X.509 certificate in DER");
        }
        try {
            return (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
        } catch (CertificateException e) {
            throw new KeyException("is not an X.509 certificate, or is truncated");
        }
    }
}
