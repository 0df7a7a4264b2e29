package dev.rescind.system.model;

import dev.rescind.system.Identity;
import dev.rescind.system.interop.Idp;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Signs SAML assertions with the JDK, since a process of xmlsec1 for each would take most of a round's time. */
final class AssertionSigner {
    final Identity identity;
    private final PrivateKey key;

    AssertionSigner(Identity identity) {
        this.identity = identity;
        try {
            byte[] der = Base64.getMimeDecoder()
                    .decode(Files.readString(identity.key()).replaceAll("-----.*-----", ""));
            key = KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(der));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A new assertion in base64, with these attributes and no others. It is valid for five minutes. */
    String issue(Idp idp, String name, String recipient, Map<String, List<String>> attributes) {
        return issue(idp, name, recipient, attributes, UUID.randomUUID().toString());
    }

    String issue(Idp idp, String name, String recipient, Map<String, List<String>> attributes, String sessionIndex) {
        String statement = attributes.entrySet().stream()
                .map(attribute -> attribute.getValue().stream()
                        .map(value -> "<s:AttributeValue>" + value + "</s:AttributeValue>")
                        .collect(Collectors.joining(
                                "", "<s:Attribute Name=\"" + attribute.getKey() + "\">", "</s:Attribute>")))
                .collect(Collectors.joining());
        String draft = Idp.unsigned(idp.draft(name, recipient, sessionIndex));
        String xml = draft.substring(0, draft.indexOf("<s:Attribute "))
                + statement
                + draft.substring(draft.indexOf("</s:AttributeStatement>"));
        try {
            Element assertion = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(xml)))
                    .getDocumentElement();
            sign(assertion);
            StringWriter signed = new StringWriter();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(assertion), new StreamResult(signed));
            return Idp.base64(signed.toString());
        } catch (IOException
                | GeneralSecurityException
                | MarshalException
                | ParserConfigurationException
                | SAXException
                | TransformerException
                | XMLSignatureException e) {
            throw new IllegalStateException(e);
        }
    }

    private void sign(Element assertion) throws GeneralSecurityException, MarshalException, XMLSignatureException {
        assertion.setIdAttribute("ID", true);
        XMLSignatureFactory factory = XMLSignatureFactory.getInstance();
        Reference reference = factory.newReference(
                "#" + assertion.getAttribute("ID"),
                factory.newDigestMethod(DigestMethod.SHA256, null),
                List.of(
                        factory.newTransform(Transform.ENVELOPED, (TransformParameterSpec) null),
                        factory.newTransform(CanonicalizationMethod.EXCLUSIVE, (TransformParameterSpec) null)),
                null,
                null);
        SignedInfo info = factory.newSignedInfo(
                factory.newCanonicalizationMethod(CanonicalizationMethod.EXCLUSIVE, (C14NMethodParameterSpec) null),
                factory.newSignatureMethod(SignatureMethod.RSA_SHA256, null),
                List.of(reference));
        var subject = assertion.getElementsByTagName("s:Subject").item(0);
        factory.newXMLSignature(info, null).sign(new DOMSignContext(key, assertion, subject));
    }
}
