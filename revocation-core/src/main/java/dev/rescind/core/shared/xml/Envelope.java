package dev.rescind.core.shared.xml;

import dev.rescind.core.shared.token.Refusal;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;

/** The body that Apache CXF sends: an assertion, one payload and perhaps a signature, in any order. */
public record Envelope(Element root, Element assertion, Element payload, Optional<Element> signature) {
    public static final String NAMESPACE = "http://org.apache.cxf/rs/env";

    /** Empty if the root is another element. */
    public static Optional<Envelope> of(Element root) {
        if (!Xml.is(root, NAMESPACE, "Envelope")) {
            return Optional.empty();
        }
        Element assertion = Xml.child(root, Xml.SAML, "Assertion").orElseThrow(Refusal.ASSERTION_MALFORMED::exception);
        Optional<Element> signature = Xml.child(root, Xml.SIGNATURE, "Signature");
        List<Element> rest = Xml.children(root);
        rest.remove(assertion);
        signature.ifPresent(rest::remove);
        if (rest.size() != 1) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        return Optional.of(new Envelope(root, assertion, rest.get(0), signature));
    }

    /** Changes the tree. What is left is the same for every payload, so that one check serves them all. */
    public byte[] withoutPayload() {
        root.replaceChild(root.getOwnerDocument().createElementNS(null, "payload"), payload);
        return Xml.write(root);
    }
}
