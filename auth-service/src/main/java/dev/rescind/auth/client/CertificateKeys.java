package dev.rescind.auth.client;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.store.Digests;
import dev.rescind.common.shared.Certificates;
import dev.rescind.common.shared.KeyException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.security.auth.x500.X500Principal;

/** How a client's certificate is registered and recognised: RFC 8705 sections 2.1.2 and 2.2. */
public final class CertificateKeys {
    public static final String CERTIFICATE = "certificate";

    /** The tags of GeneralName, RFC 5280 section 4.2.1.6. */
    private static final Map<String, Integer> NAME_TAGS = Map.of("san_dns", 2, "san_uri", 6);

    private CertificateKeys() {}

    static String proof(String type, String text) {
        try {
            if (type.equals(CERTIFICATE)) {
                X509Certificate certificate = Certificates.parse(text).get(0);
                Certificates.requireStrong(certificate);
                return fingerprint(certificate);
            }
            if (text.isBlank() || text.length() > 1024) {
                throw new KeyException("takes 1 to 1,024 characters");
            }
            return type.equals("subject_dn")
                    ? new X500Principal(text.strip()).getName(X500Principal.CANONICAL)
                    : fold(type, text.strip());
        } catch (KeyException e) {
            throw ApiException.invalid(type + " " + e.getMessage() + ".");
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid(
                    "subject_dn must be a name as RFC 4514 writes it, such as CN=billing,O=Example.");
        }
    }

    /** For any type but {@code certificate}, this means something only if an authority vouches for the certificate. */
    public static boolean names(StoredKey key, X509Certificate certificate) throws CertificateException {
        if (NAME_TAGS.containsKey(key.type())) {
            return Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
                    .anyMatch(name -> name.get(0).equals(NAME_TAGS.get(key.type()))
                            && key.proof().equals(fold(key.type(), name.get(1).toString())));
        }
        return key.type().equals(CERTIFICATE)
                ? key.proof().equals(fingerprint(certificate))
                : key.type().equals("subject_dn") && isSubject(key.proof(), certificate.getSubjectX500Principal());
    }

    /** The canonical form of a rare attribute includes its ASN.1 string type, which a registered text cannot name. */
    private static boolean isSubject(String registered, X500Principal subject) {
        try {
            return registered.equals(subject.getName(X500Principal.CANONICAL))
                    || registered.equals(
                            new X500Principal(subject.getName(X500Principal.RFC1779)).getName(X500Principal.CANONICAL));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static String fold(String type, String name) {
        return type.equals("san_dns") ? name.toLowerCase(Locale.ROOT) : name;
    }

    private static String fingerprint(X509Certificate certificate) {
        return Digests.sha256(Certificates.pem(certificate));
    }
}
