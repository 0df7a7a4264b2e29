package dev.rescind.auth.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Certificates;
import dev.rescind.common.shared.KeyException;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.xml.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads a SAML provider's certificates from PEM, a keystore or metadata. All are kept as PEM. */
final class SamlTrust {

    private static final String METADATA = "urn:oasis:names:tc:SAML:2.0:metadata";
    private static final int MAX_CERTIFICATES = 8;

    private SamlTrust() {}

    static boolean isGiven(ProviderRequest sent) {
        return Stream.of(
                        sent.certificate(),
                        sent.keystore(),
                        sent.keystorePassword(),
                        sent.keystoreAlias(),
                        sent.metadata())
                .anyMatch(Member::isGiven);
    }

    static String read(ProviderRequest sent, String issuer) {
        if (Stream.of(sent.certificate(), sent.keystore(), sent.metadata())
                        .filter(Member::isGiven)
                        .count()
                != 1) {
            throw ApiException.invalid("Give one of certificate, keystore and metadata.");
        }
        String source =
                sent.certificate().isGiven() ? "certificate" : sent.keystore().isGiven() ? "keystore" : "metadata";
        try {
            List<X509Certificate> found =
                    switch (source) {
                        case "certificate" ->
                            sent.certificate().required().values().stream()
                                    .flatMap(text -> Certificates.parse(text).stream())
                                    .toList();
                        case "keystore" -> fromKeystore(sent);
                        default -> fromMetadata(sent, issuer);
                    };
            if (found.isEmpty() || found.size() > MAX_CERTIFICATES) {
                throw new KeyException("must hold 1 to " + MAX_CERTIFICATES + " signing certificates");
            }
            found.forEach(Certificates::requireStrong);
            return found.stream().distinct().map(Certificates::pem).collect(Collectors.joining());
        } catch (KeyException e) {
            throw ApiException.invalid(source + " " + e.getMessage() + ".");
        }
    }

    static String entityId(ProviderRequest sent) {
        return sent.metadata().isGiven()
                ? entity(sent).getAttribute("entityID").strip()
                : sent.issuer().required();
    }

    /** The JDK's PKCS#12 reader takes JKS too. No private key is read. */
    private static List<X509Certificate> fromKeystore(ProviderRequest sent) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(
                    new ByteArrayInputStream(
                            Base64.getMimeDecoder().decode(sent.keystore().required())),
                    sent.keystorePassword().optional().map(String::toCharArray).orElse(null));
            List<X509Certificate> found = new ArrayList<>();
            for (String alias : sent.keystoreAlias().required().values()) {
                if (!(store.getCertificate(alias.strip()) instanceof X509Certificate certificate)) {
                    throw ApiException.invalid(
                            "keystore has no certificate under keystore_alias, or needs keystore_password to show it.");
                }
                found.add(certificate);
            }
            return found;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new KeyException("is not a JKS or PKCS#12 file in base64, or keystore_password is wrong");
        }
    }

    /** SAML Metadata section 2.4.1.1: a key with no {@code use} serves for signing too. */
    private static List<X509Certificate> fromMetadata(ProviderRequest sent, String issuer) {
        Element entity = entity(sent);
        if (!entity.getAttribute("entityID").strip().equals(issuer)) {
            throw new KeyException("describes another entity than issuer");
        }
        List<Element> roles = Xml.children(entity, METADATA, "IDPSSODescriptor");
        if (roles.isEmpty()) {
            throw new KeyException("has no IDPSSODescriptor, so it is not an identity provider's");
        }
        return roles.stream()
                .flatMap(role -> Xml.children(role, METADATA, "KeyDescriptor").stream())
                .filter(key -> !key.getAttribute("use").equals("encryption"))
                // The first alone, since the others would be the authorities above it.
                .flatMap(key -> Stream.ofNullable(key.getElementsByTagNameNS(Xml.SIGNATURE, "X509Certificate")
                        .item(0)))
                .flatMap(certificate -> Certificates.parse(certificate.getTextContent()).stream())
                .toList();
    }

    private static Element entity(ProviderRequest sent) {
        try {
            // It came as text, so an encoding that it declares no longer applies.
            String text = sent.metadata().required().replaceFirst("^[\\x{feff}\\s]*(<\\?xml[^>]*>)?", "");
            NodeList entities = Xml.parse(text.getBytes(UTF_8))
                    .getOwnerDocument()
                    .getElementsByTagNameNS(METADATA, "EntityDescriptor");
            if (entities.getLength() != 1) {
                throw ApiException.invalid("metadata must hold exactly one EntityDescriptor.");
            }
            return (Element) entities.item(0);
        } catch (RefusedException e) {
            throw ApiException.invalid(
                    "metadata must be well-formed XML of at most 256 KiB, with no DTD. Convert a UTF-16 file to UTF-8 first.");
        }
    }
}
