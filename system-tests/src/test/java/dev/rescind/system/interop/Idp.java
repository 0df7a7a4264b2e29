package dev.rescind.system.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Administration;
import dev.rescind.system.Identity;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;

/** A SAML identity provider whose signatures xmlsec1 makes. */
public record Idp(String id, Identity identity) {
    public static final String AUDIENCE = "urn:example:orders";
    public static final String BEARER_GRANT = "urn:ietf:params:oauth:grant-type:saml2-bearer";
    public static final String PRESENTED_GRANT = "urn:rescind:grant-type:saml2-presented";

    /** Not yet registered. */
    public static Idp in(Path folder) {
        return new Idp("idp-" + UUID.randomUUID(), Identity.make(folder, "/CN=idp"));
    }

    public String issuer() {
        return "https://idp.example/" + id;
    }

    /** Of its record at the auth-service. */
    public String adminPath() {
        return "/admin/identity-providers/" + id;
    }

    public Response register(Map<String, Object> members) {
        return register(SharedStack.get(), members);
    }

    public Response register(Stack stack, Map<String, Object> members) {
        Map<String, Object> record = new HashMap<>(
                Map.of("id", id, "type", "saml", "issuer", issuer(), "audience", AUDIENCE, "roles_attribute", "role"));
        record.putAll(members);
        return Administration.call(stack, "POST", "/admin/identity-providers", record);
    }

    public Idp registered() {
        register(Map.of("certificate", identity.pem())).expect(201);
        return this;
    }

    /** With an empty signature for {@link #sign} to fill in. It is valid from now, for five minutes, and is of a login of its own. */
    public String draft(String name, String recipient) {
        return draft(name, recipient, UUID.randomUUID().toString());
    }

    public String draft(String name, String recipient, String sessionIndex) {
        String assertionId = "_" + UUID.randomUUID();
        Instant now = Instant.now();
        return """
                <s:Assertion xmlns:s="urn:oasis:names:tc:SAML:2.0:assertion" ID="%s" Version="2.0" IssueInstant="%s">
                  <s:Issuer>%s</s:Issuer>%s
                  <s:Subject><s:NameID>%s</s:NameID>
                    <s:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer"><s:SubjectConfirmationData Recipient="%s" NotOnOrAfter="%s"/></s:SubjectConfirmation>
                  </s:Subject>
                  <s:Conditions NotBefore="%2$s" NotOnOrAfter="%7$s"><s:AudienceRestriction><s:Audience>%s</s:Audience></s:AudienceRestriction></s:Conditions>
                  <s:AuthnStatement AuthnInstant="%2$s" SessionIndex="%9$s"/>
                  <s:AttributeStatement>
                    <s:Attribute Name="role"><s:AttributeValue>user</s:AttributeValue><s:AttributeValue>buyer</s:AttributeValue></s:Attribute>
                    <s:Attribute Name="uid"><s:AttributeValue>u-42</s:AttributeValue></s:Attribute>
                  </s:AttributeStatement>
                </s:Assertion>""".formatted(
                        assertionId,
                        now,
                        issuer(),
                        signature("#" + assertionId),
                        name,
                        recipient,
                        now.plusSeconds(300),
                        AUDIENCE,
                        sessionIndex);
    }

    public static String signature(String reference) {
        return """
                <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:SignedInfo>
                <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
                <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
                <ds:Reference URI="%s"><ds:Transforms><ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
                <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/></ds:Transforms>
                <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/></ds:Reference></ds:SignedInfo>
                <ds:SignatureValue/><ds:KeyInfo><ds:X509Data/></ds:KeyInfo></ds:Signature>""".formatted(reference);
    }

    public static String unsigned(String xml) {
        return xml.replaceFirst("(?s)<ds:Signature .*?</ds:Signature>", "");
    }

    /** Fills in the first signature of the document. */
    public String sign(String xml) {
        try {
            Path draft = Files.writeString(Files.createTempFile(identity.key().getParent(), "draft", ".xml"), xml);
            Path signed = draft.resolveSibling(draft.getFileName() + ".signed");
            Tools.run(
                    draft.getParent(),
                    Tools.require("xmlsec1"),
                    "--sign",
                    "--privkey-pem",
                    identity.key() + "," + identity.certificate(),
                    "--id-attr:ID",
                    "Assertion",
                    "--id-attr:ID",
                    "Response",
                    "--id-attr:Id",
                    "Envelope",
                    "--id-attr:Id",
                    "order",
                    "--output",
                    signed,
                    draft);
            return Files.readString(signed).replaceFirst("<\\?xml.*\\?>\\s*", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new signed assertion, as the token endpoint's parameter {@code assertion}. */
    public String assertion(String name, String recipient) {
        return base64(sign(draft(name, recipient)));
    }

    /** The bearer grant with no client. */
    public static Response trade(Stack stack, String xml) {
        return stack.auth()
                .http()
                .post("/oauth/token")
                .form(Map.of("grant_type", BEARER_GRANT, "assertion", base64(xml)))
                .send();
    }

    public static String base64(String xml) {
        return Base64.getEncoder().encodeToString(xml.getBytes(UTF_8));
    }

    static byte[] deflate(String xml, boolean raw) {
        try (InputStream in =
                new DeflaterInputStream(new ByteArrayInputStream(xml.getBytes(UTF_8)), new Deflater(8, raw))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Response whoami(Service service, String xml) {
        return service.http()
                .get("/whoami")
                .header("Authorization", "SAML " + base64(xml))
                .send();
    }
}
