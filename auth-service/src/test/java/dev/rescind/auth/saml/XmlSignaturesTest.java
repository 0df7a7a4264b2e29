package dev.rescind.auth.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.common.shared.Certificates;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Xml;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class XmlSignaturesTest {
    private static final String CERTIFICATE = """
            MIIB2DCCAX6gAwIBAgIULB0bmGTfs7BbWX5Fu+z7RuYyqkMwCgYIKoZIzj0EAwIw
            ITENMAsGA1UEAwwEZnV6ejEQMA4GA1UECgwHRXhhbXBsZTAgFw0yNzAxMDEwOTI2
            MTJaGA8yMTI2MTIwODA5MjYxMlowITENMAsGA1UEAwwEZnV6ejEQMA4GA1UECgwH
            RXhhbXBsZTBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IABHynz0hq/UCbfwSTpYVE
            2GDBjO3AIAf6hfNbmbDngJpZ/xUe377EafGohQJM33bYHJ60gNPlPfBVNDgTLaue
            e3GjgZEwgY4wHQYDVR0OBBYEFBDKjN662Nqrv1Xm7IqDqWcR8cNdMB8GA1UdIwQY
            MBaAFBDKjN662Nqrv1Xm7IqDqWcR8cNdMA8GA1UdEwEB/wQFMAMBAf8wLgYDVR0R
            BCcwJYIJYS5leGFtcGxlhhJzcGlmZmU6Ly9leGFtcGxlL2GHBH8AAAEwCwYDVR0P
            BAQDAgeAMAoGCCqGSM49BAMCA0gAMEUCIENCXjF/JLfepbtM70T4Bg0zrj/agOym
            MfZb4pJwj+yMAiEA/qu3XIjeo6RwFnYAkNK32TQ7SkI141YE2xi6hoL2bZ4=""";
    private static final String ASSERTION = """
            <Assertion ID="a"><Signature xmlns="http://www.w3.org/2000/09/xmldsig#">
              <SignedInfo>
                <CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
                <SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256"/>
                <Reference URI="#a">
                  <DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue>AAAA</DigestValue>
                </Reference>
              </SignedInfo>
              <SignatureValue>AAAA</SignatureValue>
              <KeyInfo><X509Data><X509Certificate>%s</X509Certificate></X509Data></KeyInfo>
            </Signature></Assertion>""";

    @Test
    void deeplyNestedCertificateInKeyInfoIsABadSignature() {
        String nested = Base64.getEncoder().encodeToString(HexFormat.of().parseHex("3080".repeat(90_000)));
        Element assertion = Xml.parse(ASSERTION.formatted(nested).getBytes(UTF_8));

        assertThatThrownBy(() -> XmlSignatures.covered(
                        Xml.children(assertion).get(0), List.of(assertion), Certificates.parse(CERTIFICATE)))
                .hasMessage(Refusal.ASSERTION_BAD_SIGNATURE.detail());
    }
}
