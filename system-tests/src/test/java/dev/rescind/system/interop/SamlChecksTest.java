package dev.rescind.system.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Pem;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Administration;
import dev.rescind.system.Identity;
import dev.rescind.system.SharedStack;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamlChecksTest {
    private static Idp idp;
    private final Service orders = SharedStack.get().orders(0);
    private final String draft = idp.draft("caller@example.org.attacker.example", orders.url());

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    /** Each row changes the assertion before the provider signs it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idp.example/ | other.example/ | wrong_issuer
            urn:example:orders | urn:example:other | wrong_audience
            </s:Conditions> | <s:AudienceRestriction><s:Audience>x</s:Audience></s:AudienceRestriction></s:Conditions> | wrong_audience
            <s:AudienceRestriction>.*</s:AudienceRestriction> | '' | wrong_audience
            </s:Conditions> | <s:Condition/></s:Conditions> | unconfirmed
            </s:Conditions> | <s:OneTimeUse/></s:Conditions> | unconfirmed
            Recipient="([^"]*)" | Recipient="$10" | unconfirmed
            Recipient="[^"]*" | '' | unconfirmed
            cm:bearer | cm:holder-of-key | unconfirmed
            cm:bearer | cm:sender-vouches | unconfirmed
            NotOnOrAfter="[^"]*" | '' | unconfirmed
            NotOnOrAfter="[^"]*"> | NotOnOrAfter="2020-01-01T00:00:00Z"> | expired
            NotOnOrAfter="[^"]*"/ | NotOnOrAfter="2020-01-01T00:00:00Z"/ | expired
            NotBefore="[^"]*" | NotBefore="soon" | malformed
            2001/04/xmldsig-more#rsa-sha256 | 2000/09/xmldsig#rsa-sha1 | wrong_algorithm
            2001/04/xmlenc#sha256 | 2000/09/xmldsig#sha1 | wrong_algorithm
            </ds:Transforms> | <ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><ds:XPath>1</ds:XPath></ds:Transform></ds:Transforms> | wrong_algorithm
            """)
    void signedAssertionWithWrongTermsIsRefused(String pattern, String replacement, String cause) {
        assertRefused(idp.sign(draft.replaceAll(pattern, replacement)), cause);
    }

    @Test
    void clockMayBeTwentySecondsOffButNotNinety() {
        Idp.whoami(orders, idp.sign(startingIn(20))).expect(200);
        assertThat(assertRefused(idp.sign(startingIn(90)), "not_yet_valid").text("detail"))
                .contains("clock");
    }

    @Test
    void alteredUnsignedOrSelfCertifiedAssertionIsRefused(@TempDir Path folder) {
        assertRefused(idp.sign(draft).replace(">buyer<", ">admin<"), "bad_signature");
        assertRefused(Idp.unsigned(draft), "bad_signature");
        String withOwnCertificate = new Idp(idp.id(), Identity.make(folder, "/CN=idp")).sign(draft);
        assertThat(withOwnCertificate).contains("X509Certificate");
        assertRefused(withOwnCertificate, "bad_signature");
    }

    @Test
    void signatureOfAHiddenAssertionVouchesForNoOther() {
        String genuine = idp.sign(draft);
        String signature = genuine.substring(genuine.indexOf("<ds:Signature "), genuine.indexOf("</ds:Signature>"));
        String forged = Idp.unsigned(draft).replace(">buyer<", ">admin<");
        for (String outer : List.of(forged, forged.replace("ID=\"_", "ID=\"_x"))) {
            assertRefused(
                    outer.replace("</s:Issuer>", "</s:Issuer><s:Advice>" + genuine + "</s:Advice>"), "bad_signature");
            assertRefused(
                    outer.replace(
                            "</s:Issuer>",
                            "</s:Issuer>" + signature + "</ds:Signature><s:Advice>" + Idp.unsigned(genuine)
                                    + "</s:Advice>"),
                    "bad_signature");
            assertRefused(
                    outer.replace(
                            "</s:Issuer>",
                            "</s:Issuer>" + signature + "<ds:Object>" + Idp.unsigned(genuine)
                                    + "</ds:Object></ds:Signature>"),
                    "bad_signature");
        }
    }

    @Test
    void commentInsideANameDoesNotShortenIt() {
        String user = Idp.whoami(
                        orders, idp.sign(draft).replace("example.org.attacker", "example.org<!-- -->.attacker"))
                .expect(200)
                .text("subject");
        assertThat(Administration.call("GET", "/admin/users/" + user, Map.of()).text("name"))
                .isEqualTo("caller@example.org.attacker.example");
    }

    @Test
    void dtdsDepthAndInflationAreRefused() {
        assertRefused("<!DOCTYPE a [<!ENTITY e \"x\">]>" + idp.sign(draft), "malformed");
        assertRefused("<a>".repeat(5000) + "</a>".repeat(5000), "malformed");
        assertRefused("not xml", "malformed");
        String bomb = Base64.getEncoder().encodeToString(Idp.deflate(idp.sign(draft) + " ".repeat(20_000_000), true));
        assertThat(orders.http()
                        .get("/whoami")
                        .header("Authorization", "SAML " + bomb)
                        .send()
                        .expect(401)
                        .text("code"))
                .isEqualTo("assertion_too_large");
        for (String text : List.of("SAML", "SAML ***", "SAML A")) {
            orders.http().get("/whoami").header("Authorization", text).send().expect(401);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"JKS", "PKCS12", "metadata"})
    void trustComesFromAKeystoreOrMetadata(String source) throws Exception {
        Idp other = new Idp("from-" + source, idp.identity());
        if (source.equals("metadata")) {
            other.register(Map.of("metadata", """
                    <?xml version="1.0"?><EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="%s"><IDPSSODescriptor><KeyDescriptor use="signing">
                    <KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>%s</X509Certificate></X509Data></KeyInfo>
                    </KeyDescriptor></IDPSSODescriptor></EntityDescriptor>""".formatted(
                                    other.issuer(), idp.identity().pem().replaceAll("-----.*-----", ""))))
                    .expect(201);
        } else {
            KeyStore store = KeyStore.getInstance(source);
            store.load(null, null);
            store.setCertificateEntry(
                    "idp",
                    CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(
                                    idp.identity().pem().getBytes(UTF_8))));
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            store.store(file, "phrase".toCharArray());
            String encoded = Base64.getMimeEncoder().encodeToString(file.toByteArray());
            assertThat(other.register(
                                    Map.of("keystore", encoded, "keystore_password", "wrong", "keystore_alias", "idp"))
                            .expect(400)
                            .text("detail"))
                    .contains("keystore_password");
            assertThat(other.register(Map.of(
                                    "keystore", encoded, "keystore_password", "phrase", "keystore_alias", "none"))
                            .expect(400)
                            .text("detail"))
                    .contains("keystore_alias");
            assertThat(other.register(
                                    Map.of("keystore", encoded, "keystore_password", "phrase", "keystore_alias", "idp"))
                            .expect(201)
                            .body())
                    .doesNotContain("phrase");
        }
        Idp.whoami(orders, other.sign(other.draft("caller", orders.url()))).expect(200);
    }

    @Test
    void wrongKindOfFileIsNamed() {
        Idp other = new Idp("mistaken", idp.identity());
        String der = new String(Pem.parse(idp.identity().pem()).get(0).der(), UTF_8);
        String ofAService = """
                <EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="%s"><SPSSODescriptor/></EntityDescriptor>
                """.formatted(other.issuer());

        assertThat(other.register(Map.of("certificate", der)).expect(400).text("detail"))
                .contains("convert DER");
        assertThat(other.register(Map.of("metadata", ofAService)).expect(400).text("detail"))
                .contains("IDPSSODescriptor");
    }

    @Test
    void certificatesOverlapInARolloverAndDeletingTheProviderRevokes(@TempDir Path folder) {
        Idp old = new Idp("rolling", idp.identity());
        Idp next = new Idp("rolling", Identity.make(folder, "/CN=next"));
        old.register(Map.of("certificate", "nonsense")).expect(400);
        old.register(Map.of(
                        "certificate", old.identity().pem() + next.identity().pem(), "name_attribute", "uid"))
                .expect(201);
        old.register(Map.of("certificate", old.identity().pem())).expect(409);
        String user = Idp.whoami(orders, old.sign(old.draft("transient-1", orders.url())))
                .expect(200)
                .text("subject");
        String xml = next.sign(next.draft("transient-2", orders.url()));
        assertThat(Idp.whoami(orders, xml).expect(200).text("subject")).isEqualTo(user);
        Administration.call(
                        "PATCH",
                        "/admin/identity-providers/rolling",
                        Map.of("certificate", next.identity().pem()))
                .expect(200);
        assertRefused(old.sign(old.draft("transient-3", orders.url())), "bad_signature");
        Administration.call("DELETE", "/admin/identity-providers/rolling?wait=enforced", Map.of())
                .expect(200);
        assertRefused(xml, "wrong_issuer");
    }

    private String startingIn(int seconds) {
        return draft.replaceFirst(
                "NotBefore=\"[^\"]*\"", "NotBefore=\"" + Instant.now().plusSeconds(seconds) + "\"");
    }

    private Response assertRefused(String xml, String cause) {
        Response answer = Idp.whoami(orders, xml).expect(401);
        assertThat(answer.text("code")).isEqualTo("assertion_" + cause);
        return answer;
    }
}
