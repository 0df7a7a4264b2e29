package dev.rescind.auth.saml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.xml.Xml;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class AssertionConditionsTest {
    private static final long NOON = Instant.parse("2030-01-01T12:00:00Z").getEpochSecond();
    private static final long LEEWAY = 30;
    private static final String ENDPOINT = "https://auth.example.org/oauth/token";
    private static final String UNTIL_FIVE_PAST = "NotOnOrAfter='2030-01-01T12:05:00Z'";
    private static final String FOR_US = audience("rescind");
    private static final String BEARER = confirmation("bearer", "Recipient='" + ENDPOINT + "' " + UNTIL_FIVE_PAST);

    private static final AssertionConditions TRADED =
            new AssertionConditions(List.of("rescind", ENDPOINT), ENDPOINT::equals, false, NOON, LEEWAY);
    private static final AssertionConditions PRESENTED =
            new AssertionConditions(List.of("rescind"), ENDPOINT::equals, true, NOON, LEEWAY);

    @ParameterizedTest
    @CsvSource({
        "2030-01-01T12:01:00Z, 60",
        "2030-01-01T12:09:00Z, 300",
        "2030-01-01T11:59:31Z, -29",
        "2030-01-01T12:01:00.999, 60",
        "2030-01-01T14:01:00+02:00, 60"
    })
    void assertionLastsUntilTheEarlierOfItsTwoExpiriesAndTheLeeway(String expiry, long seconds) {
        assertThat(TRADED.check(assertion("NotOnOrAfter='" + expiry + "'", FOR_US, BEARER), false))
                .isEqualTo(NOON + seconds + LEEWAY);
    }

    @ParameterizedTest
    @CsvSource({
        "NotOnOrAfter, 2030-01-01T11:59:30Z, ASSERTION_EXPIRED",
        "NotBefore, 2030-01-01T12:00:31Z, ASSERTION_NOT_YET_VALID",
        "NotOnOrAfter, tomorrow, ASSERTION_MALFORMED",
        "NotBefore, '', ASSERTION_MALFORMED"
    })
    void timeOutsideTheLeewayOrUnreadableIsRefused(String name, String time, Refusal refusal) {
        assertRefused(TRADED, assertion(name + "='" + time + "'", FOR_US, BEARER), refusal);
    }

    @Test
    void everyAudienceRestrictionMustNameUsAndThereMustBeOne() {
        assertRefused(TRADED, assertion("", FOR_US + audience("other"), BEARER), Refusal.ASSERTION_WRONG_AUDIENCE);
        assertRefused(TRADED, assertion("", "", BEARER), Refusal.ASSERTION_WRONG_AUDIENCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<Condition/>", "<OneTimeUse xmlns='urn:other'/>"})
    void conditionThatIsNotUnderstoodIsRefused(String condition) {
        assertRefused(TRADED, assertion("", FOR_US + condition, BEARER), Refusal.ASSERTION_UNCONFIRMED);
    }

    @Test
    void oneConfirmationThatHoldsIsEnough() {
        String elsewhere = confirmation("bearer", "Recipient='https://other.example.org' " + UNTIL_FIVE_PAST);

        assertRefused(TRADED, assertion("", FOR_US, elsewhere), Refusal.ASSERTION_UNCONFIRMED);
        assertThat(TRADED.check(assertion("", FOR_US, elsewhere + BEARER), false))
                .isEqualTo(NOON + 300 + LEEWAY);
    }

    @Test
    void senderVouchesHoldsOnlyIfTheProviderSignedThePayload() {
        Element assertion = assertion("", FOR_US, BEARER.replace("bearer", "sender-vouches"));

        assertRefused(PRESENTED, assertion, Refusal.ASSERTION_UNCONFIRMED);
        assertThat(PRESENTED.check(assertion, true)).isEqualTo(NOON + 300 + LEEWAY);
    }

    @Test
    void confirmationDataWithoutAnExpiryMayBePresentedButNotTraded() {
        Element assertion = assertion(UNTIL_FIVE_PAST, FOR_US, confirmation("bearer", "Recipient='" + ENDPOINT + "'"));

        assertRefused(TRADED, assertion, Refusal.ASSERTION_UNCONFIRMED);
        assertThat(PRESENTED.check(assertion, false)).isEqualTo(NOON + 300 + LEEWAY);
    }

    @Test
    void assertionWithNoRecipientIsTradedOnlyIfTheEndpointIsItsSoleAudience() {
        String bare = confirmation("bearer", "");

        assertRefused(TRADED, assertion(UNTIL_FIVE_PAST, FOR_US, bare), Refusal.ASSERTION_UNCONFIRMED);
        assertThat(TRADED.check(assertion(UNTIL_FIVE_PAST, audience(ENDPOINT), bare), false))
                .isEqualTo(NOON + 300 + LEEWAY);
    }

    @Test
    void assertionThatNeverExpiresIsRefused() {
        assertRefused(PRESENTED, assertion("", FOR_US, confirmation("bearer", "")), Refusal.ASSERTION_UNCONFIRMED);
    }

    @ParameterizedTest
    @CsvSource({
        "https://example.org/orders, true",
        "https://example.org/orders/7, true",
        "https://example.org/orders-admin, false",
        "https://example.org/orders/../admin, false",
        "https://example.org, false"
    })
    void recipientMustBeTheServiceOrAPathBelowIt(String recipient, boolean accepted) {
        assertThat(AssertionConditions.under(List.of("https://example.org/orders/"))
                        .test(recipient))
                .isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({"1970-01-01T00:00:01.5Z, 1500", "9999-01-01T00:00:00Z, 0", "1969-01-01T00:00:00Z, 0"})
    void issueInstantThatCannotBeTrueCountsAsBeforeAnyLogout(String instant, long millis) {
        Element assertion = assertion("", FOR_US, BEARER);
        assertion.setAttribute("IssueInstant", instant);

        assertThat(AssertionConditions.issuedMillis(assertion, LEEWAY)).isEqualTo(millis);
    }

    private static void assertRefused(AssertionConditions conditions, Element assertion, Refusal refusal) {
        assertThatThrownBy(() -> conditions.check(assertion, false))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.refusal()).isEqualTo(refusal));
    }

    private static Element assertion(String times, String conditions, String confirmations) {
        return Xml.parse("<Assertion xmlns='%s'><Subject>%s</Subject><Conditions %s>%s</Conditions></Assertion>"
                .formatted(Xml.SAML, confirmations, times, conditions)
                .getBytes(UTF_8));
    }

    private static String audience(String name) {
        return "<AudienceRestriction><Audience>" + name + "</Audience></AudienceRestriction>";
    }

    private static String confirmation(String method, String data) {
        return "<SubjectConfirmation Method='urn:oasis:names:tc:SAML:2.0:cm:" + method + "'>"
                + (data.isEmpty() ? "" : "<SubjectConfirmationData " + data + "/>") + "</SubjectConfirmation>";
    }
}
