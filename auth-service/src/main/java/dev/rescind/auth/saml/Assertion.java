package dev.rescind.auth.saml;

import dev.rescind.auth.federation.Provider;
import dev.rescind.auth.federation.Providers;
import dev.rescind.auth.federation.SamlIssuer;
import dev.rescind.common.shared.Certificates;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Envelope;
import dev.rescind.core.shared.xml.Xml;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.w3c.dom.Element;

/** An assertion that a registered provider signed. Only direct children are read, since nothing nested speaks for it. */
final class Assertion {
    private final SamlIssuer issuer;
    private final Element element;
    private final boolean vouchedFor;

    private Assertion(SamlIssuer issuer, Element element, boolean vouchedFor) {
        this.issuer = issuer;
        this.element = element;
        this.vouchedFor = vouchedFor;
    }

    /** {@code root} is an assertion, a response or, where {@code envelopes} are taken, an envelope. Every signature in it must hold. */
    static Assertion verify(Element root, boolean envelopes, Predicate<String> recipient, Providers providers) {
        Optional<SamlResponse> response = SamlResponse.of(root);
        Optional<Envelope> envelope = envelopes ? Envelope.of(root) : Optional.empty();
        Element element = envelope.map(Envelope::assertion)
                .or(() -> response.map(SamlResponse::assertion))
                .orElse(root);
        if (!Xml.is(element, Xml.SAML, "Assertion")
                || !element.getAttribute("Version").equals("2.0")
                || element.getAttribute("ID").isEmpty()) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        SamlIssuer issuer = providers
                .ofSamlIssuer(required(element, "Issuer").getTextContent().strip())
                .orElseThrow(Refusal.ASSERTION_WRONG_ISSUER::exception);
        List<X509Certificate> trusted = Certificates.parse(issuer.provider().certificate());
        Optional<Element> own = Xml.child(element, Xml.SIGNATURE, "Signature")
                .map(signature -> XmlSignatures.covered(signature, List.of(element), trusted));
        Optional<Element> outer = envelope.flatMap(found -> found.signature()
                .map(signature -> XmlSignatures.covered(signature, List.of(root, found.payload()), trusted)));
        Optional<Element> around = response.flatMap(SamlResponse::signature)
                .map(signature -> XmlSignatures.covered(signature, List.of(root), trusted));
        if (own.isEmpty() && around.isEmpty() && !outer.equals(Optional.of(root))) {
            throw Refusal.ASSERTION_BAD_SIGNATURE.exception();
        }
        response.ifPresent(found -> found.requireFromAndFor(issuer.provider().issuer(), recipient));
        return new Assertion(issuer, element, outer.isPresent());
    }

    static Element required(Element parent, String name) {
        return Xml.child(parent, Xml.SAML, name).orElseThrow(Refusal.ASSERTION_MALFORMED::exception);
    }

    SamlIssuer issuer() {
        return issuer;
    }

    Provider provider() {
        return issuer.provider();
    }

    Element element() {
        return element;
    }

    /** Whether the provider's key signed the payload too, which is what sender-vouches asks for. */
    boolean vouchedFor() {
        return vouchedFor;
    }

    String name() {
        String attribute = provider().nameAttribute();
        List<String> names = attribute.isEmpty()
                ? List.of(required(required(element, "Subject"), "NameID")
                        .getTextContent()
                        .strip())
                : values(attribute);
        if (names.size() != 1 || names.get(0).isEmpty()) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        return names.get(0);
    }

    List<String> values(String attribute) {
        return attributesByEitherName().getOrDefault(attribute, List.of());
    }

    /** Whether it names its subject by a {@code NameID} that is new for each login. */
    boolean hasTransientName() {
        return provider().nameAttribute().isEmpty()
                && required(required(element, "Subject"), "NameID")
                        .getAttribute("Format")
                        .strip()
                        .endsWith(":transient");
    }

    /** The user's sessions at the provider; none if it does not say. */
    List<String> sessionIndexes() {
        return Xml.children(element, Xml.SAML, "AuthnStatement").stream()
                .map(statement -> statement.getAttribute("SessionIndex"))
                .filter(index -> !index.isEmpty())
                .toList();
    }

    /** For what an admin has named. A {@code FriendlyName} never hides or adds to an attribute with that {@code Name}. */
    Map<String, List<String>> attributesByEitherName() {
        Map<String, List<String>> all = attributesBy("FriendlyName");
        all.putAll(attributes());
        return all;
    }

    Map<String, List<String>> attributes() {
        return attributesBy("Name");
    }

    private Map<String, List<String>> attributesBy(String naming) {
        Map<String, List<String>> all = new TreeMap<>();
        for (Element statement : Xml.children(element, Xml.SAML, "AttributeStatement")) {
            for (Element attribute : Xml.children(statement, Xml.SAML, "Attribute")) {
                List<String> values = all.computeIfAbsent(attribute.getAttribute(naming), name -> new ArrayList<>());
                Xml.children(attribute, Xml.SAML, "AttributeValue")
                        .forEach(value -> values.add(value.getTextContent().strip()));
            }
        }
        all.remove("");
        return all;
    }
}
