package dev.rescind.auth.saml;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Xml;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** XML signatures under the profile of SAML Core section 5.4, checked by the JDK's build of Apache Santuario. */
final class XmlSignatures {
    private static final Pattern SIGNATURE_METHOD = Pattern.compile(
            "http://www\\.w3\\.org/(2001/04/xmldsig-more#(rsa|ecdsa)-sha(256|384|512)|2007/05/xmldsig-more#sha(256|384|512)-rsa-MGF1)");
    private static final Pattern DIGEST_METHOD =
            Pattern.compile("http://www\\.w3\\.org/2001/04/(xmlenc#sha(256|512)|xmldsig-more#sha384)");

    /** None of these can leave out part of an element, as XPath could. */
    private static final Set<String> TRANSFORMS = Set.of(
            Transform.ENVELOPED,
            CanonicalizationMethod.EXCLUSIVE,
            CanonicalizationMethod.EXCLUSIVE_WITH_COMMENTS,
            CanonicalizationMethod.INCLUSIVE,
            CanonicalizationMethod.INCLUSIVE_WITH_COMMENTS);

    /** Each transform costs a pass over the document, so their number is bounded. */
    private static final int MAX_OF_A_KIND = 5;

    private XmlSignatures() {}

    /**
     * Returns the one of {@code candidates} that the signature covers. Only that element is given an id, so a reference
     * cannot lead to a signed copy that is hidden elsewhere, nor to anything outside the document.
     */
    static Element covered(Element signature, List<Element> candidates, List<X509Certificate> trusted) {
        Element signed = Xml.child(signature, Xml.SIGNATURE, "SignedInfo")
                .orElseThrow(Refusal.ASSERTION_BAD_SIGNATURE::exception);
        requireAll(signed, "SignatureMethod", SIGNATURE_METHOD.asMatchPredicate());
        requireAll(signed, "DigestMethod", DIGEST_METHOD.asMatchPredicate());
        requireAll(signed, "Transform", TRANSFORMS::contains);
        requireAll(signed, "CanonicalizationMethod", TRANSFORMS::contains);
        List<Element> references = Xml.children(signed, Xml.SIGNATURE, "Reference");
        String uri = references.size() == 1 && references.get(0).hasAttribute("URI")
                ? references.get(0).getAttribute("URI")
                : "none";
        for (Element candidate : candidates) {
            Optional<String> id = Stream.of("ID", "Id")
                    .filter(name -> uri.matches("#[^()\\s]+") && uri.equals("#" + candidate.getAttribute(name)))
                    .findFirst();
            boolean whole = uri.isEmpty() && candidate.getParentNode() instanceof Document;
            if ((id.isPresent() || whole)
                    && trusted.stream().anyMatch(certificate -> verifies(signature, candidate, id, certificate))) {
                return candidate;
            }
        }
        throw Refusal.ASSERTION_BAD_SIGNATURE.exception();
    }

    /** The key is given, so whatever {@code KeyInfo} holds is never believed. */
    private static boolean verifies(
            Element signature, Element target, Optional<String> id, X509Certificate certificate) {
        DOMValidateContext context = new DOMValidateContext(certificate.getPublicKey(), signature);
        context.setProperty("org.jcp.xml.dsig.secureValidation", true);
        id.ifPresent(name -> context.setIdAttributeNS(target, null, name));
        try {
            XMLSignature parsed = XMLSignatureFactory.getInstance("DOM").unmarshalXMLSignature(context);
            // Parsing gives the signature's own parts ids, and one of them could stand in for the target.
            return id.map(name -> target.getOwnerDocument().getElementById(target.getAttribute(name)))
                            .isEmpty()
                    && parsed.validate(context);
        } catch (MarshalException | XMLSignatureException | RuntimeException | StackOverflowError e) {
            // The JDK reads the certificates in KeyInfo by recursion, as deeply as a stranger has nested them.
            return false;
        }
    }

    private static void requireAll(Element signed, String name, Predicate<String> accepted) {
        NodeList found = signed.getElementsByTagNameNS("*", name);
        for (int i = 0; i < found.getLength(); i++) {
            if (i >= MAX_OF_A_KIND || !accepted.test(((Element) found.item(i)).getAttribute("Algorithm"))) {
                throw Refusal.ASSERTION_WRONG_ALGORITHM.exception();
            }
        }
    }
}
