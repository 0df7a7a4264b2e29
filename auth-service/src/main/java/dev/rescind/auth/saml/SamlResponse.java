package dev.rescind.auth.saml;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Xml;
import java.util.Optional;
import java.util.function.Predicate;
import org.w3c.dom.Element;

/** A provider's whole answer (SAML Core section 3.3.3), which many callers pass on in place of its assertion. */
record SamlResponse(Element root, Element assertion) {
    private static final String SUCCESS = "urn:oasis:names:tc:SAML:2.0:status:Success";

    /** Empty if the root is another element. */
    static Optional<SamlResponse> of(Element root) {
        if (!Xml.is(root, Xml.SAML_PROTOCOL, "Response")) {
            return Optional.empty();
        }
        if (Xml.child(root, Xml.SAML_PROTOCOL, "Status")
                .flatMap(status -> Xml.child(status, Xml.SAML_PROTOCOL, "StatusCode"))
                .filter(code -> code.getAttribute("Value").strip().equals(SUCCESS))
                .isEmpty()) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        return Optional.of(new SamlResponse(root, Assertion.required(root, "Assertion")));
    }

    Optional<Element> signature() {
        return Xml.child(root, Xml.SIGNATURE, "Signature");
    }

    /** Section 3.2.2: both are optional, and hold where they are given. */
    void requireFromAndFor(String issuer, Predicate<String> recipient) {
        if (Xml.child(root, Xml.SAML, "Issuer")
                .filter(named -> !named.getTextContent().strip().equals(issuer))
                .isPresent()) {
            throw Refusal.ASSERTION_WRONG_ISSUER.exception();
        }
        String destination = root.getAttribute("Destination").strip();
        if (!destination.isEmpty() && !recipient.test(destination)) {
            throw Refusal.ASSERTION_UNCONFIRMED.exception();
        }
    }
}
