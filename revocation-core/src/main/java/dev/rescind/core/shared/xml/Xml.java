package dev.rescind.core.shared.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** XML from strangers, read with the JDK's own parser whatever else is on the class path. */
public final class Xml {
    public static final String SAML = "urn:oasis:names:tc:SAML:2.0:assertion";
    public static final String SAML_PROTOCOL = "urn:oasis:names:tc:SAML:2.0:protocol";
    public static final String SIGNATURE = "http://www.w3.org/2000/09/xmldsig#";

    private Xml() {}

    /** Comments are dropped, as a signature drops them, so that one cannot cut a name short. */
    public static Element parse(byte[] bytes) {
        if (bytes.length > Protocol.MAX_SAML_BYTES) {
            throw Refusal.ASSERTION_TOO_LARGE.exception();
        }
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            // With no DTD there is no entity to expand or to fetch.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", Json.MAX_NESTING);
            factory.setIgnoringComments(true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default one prints to standard error.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(bytes)).getDocumentElement();
        } catch (SAXException | IOException e) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static boolean is(Element element, String namespace, String name) {
        return namespace.equals(element.getNamespaceURI()) && name.equals(element.getLocalName());
    }

    public static List<Element> children(Element parent) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element) {
                found.add(element);
            }
        }
        return found;
    }

    public static List<Element> children(Element parent, String namespace, String name) {
        return children(parent).stream()
                .filter(child -> is(child, namespace, name))
                .toList();
    }

    /** Refuses a second one, since two readers could each take a different one. */
    public static Optional<Element> child(Element parent, String namespace, String name) {
        List<Element> found = children(parent, namespace, name);
        if (found.size() > 1) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
        return found.stream().findFirst();
    }

    /** The element as a document of its own, in UTF-8. */
    public static byte[] write(Element element) {
        try {

            Transformer copy = TransformerFactory.newDefaultInstance().newTransformer();
            copy.setOutputProperty(OutputKeys.METHOD, "xml");
            copy.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            // Through a writer, or the encoding that the sender declared would be kept.
            StringWriter text = new StringWriter();
            copy.transform(new DOMSource(element), new StreamResult(text));
            return text.toString().getBytes(UTF_8);
        } catch (TransformerException e) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
    }
}
