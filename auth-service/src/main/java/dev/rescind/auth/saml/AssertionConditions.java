package dev.rescind.auth.saml;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.xml.Xml;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.w3c.dom.Element;

/**
 * Whether an assertion may be used here and now: RFC 7522 section 3, and SAML Core sections 2.4.1 and 2.5.1.
 *
 * @param audiences the names of which each audience restriction must list one
 * @param presented whether a resource service asks, and not a caller who wants a token of its own
 */
record AssertionConditions(
        List<String> audiences, Predicate<String> recipient, boolean presented, long now, long leeway) {
    private static final String METHOD = "urn:oasis:names:tc:SAML:2.0:cm:";
    private static final Set<String> UNDERSTOOD = Set.of("AudienceRestriction", "OneTimeUse", "ProxyRestriction");
    private static final long NEVER = Long.MAX_VALUE;

    /** Later times are cut to this one, so that they stay exact in Lua and in milliseconds. */
    private static final long END_OF_YEAR_9999 = 253_402_300_799L;

    /**
     * Returns the epoch second from which the assertion is refused, leeway included.
     *
     * @param vouchedFor see {@link Assertion#vouchedFor}
     */
    long check(Element assertion, boolean vouchedFor) {
        Element conditions =
                Xml.child(assertion, Xml.SAML, "Conditions").orElseThrow(Refusal.ASSERTION_WRONG_AUDIENCE::exception);
        List<Element> restrictions = Xml.children(conditions, Xml.SAML, "AudienceRestriction");
        if (restrictions.isEmpty() || !restrictions.stream().allMatch(this::namesUs)) {
            throw Refusal.ASSERTION_WRONG_AUDIENCE.exception();
        }
        long outer = within(conditions);
        if (!Xml.children(conditions).stream()
                .allMatch(condition -> Xml.SAML.equals(condition.getNamespaceURI())
                        && UNDERSTOOD.contains(condition.getLocalName()))) {
            throw Refusal.ASSERTION_UNCONFIRMED.exception();
        }
        RefusedException refusal = Refusal.ASSERTION_UNCONFIRMED.exception();
        // One confirmation that holds is enough.
        for (Element confirmation :
                Xml.children(Assertion.required(assertion, "Subject"), Xml.SAML, "SubjectConfirmation")) {
            try {
                return confirmed(confirmation, assertion, vouchedFor, outer) + leeway;
            } catch (RefusedException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    /** Accepts as recipient each of a service's base URLs, and any path below one. */
    static Predicate<String> under(List<String> services) {
        return url -> services.stream()
                .map(base -> base.replaceFirst("/+$", ""))
                .anyMatch(base -> url.equals(base) || (url.startsWith(base + "/") && !url.contains("/..")));
    }

    static boolean oneTime(Element assertion) {
        return !Xml.children(Assertion.required(assertion, "Conditions"), Xml.SAML, "OneTimeUse")
                .isEmpty();
    }

    /** When its subject logged in at the provider, if it says so readably. A session here may begin long after. */
    static Optional<Instant> authenticated(Element assertion) {
        try {
            return Xml.children(assertion, Xml.SAML, "AuthnStatement").stream()
                    .flatMap(statement -> instant(statement, "AuthnInstant").stream())
                    .findFirst();
        } catch (RefusedException.Denied e) {
            return Optional.empty();
        }
    }

    /** When it was issued. A missing or future time gives 0, so that any logout of the user counts as later. */
    static long issuedMillis(Element assertion, long leeway) {
        return instant(assertion, "IssueInstant")
                .filter(time -> time.isAfter(Instant.EPOCH)
                        && time.isBefore(Instant.now().plusSeconds(leeway + 1)))
                .map(Instant::toEpochMilli)
                .orElse(0L);
    }

    private long confirmed(Element confirmation, Element assertion, boolean vouchedFor, long outer) {
        String method = confirmation.getAttribute("Method").strip();
        Optional<Element> data = Xml.child(confirmation, Xml.SAML, "SubjectConfirmationData");
        if (!(method.equals(METHOD + "bearer") || (method.equals(METHOD + "sender-vouches") && vouchedFor))
                || !data.map(found ->
                                recipient.test(found.getAttribute("Recipient").strip()))
                        .orElseGet(() -> presented || isForTheRecipientAlone(assertion))) {
            throw Refusal.ASSERTION_UNCONFIRMED.exception();
        }
        // RFC 7522 section 3, item 5.
        if (!presented
                && data.filter(found -> !found.hasAttribute("NotOnOrAfter")).isPresent()) {
            throw Refusal.ASSERTION_UNCONFIRMED.exception();
        }
        long expires = Math.min(outer, data.map(this::within).orElse(NEVER));
        if (expires == NEVER) {
            throw Refusal.ASSERTION_UNCONFIRMED.exception();
        }
        return expires;
    }

    /**
     * An assertion that names no recipient is traded only if the token endpoint is its sole audience. Otherwise a
     * service that was shown it could trade it for its caller's login.
     */
    private boolean isForTheRecipientAlone(Element assertion) {
        return Xml.children(Assertion.required(assertion, "Conditions"), Xml.SAML, "AudienceRestriction").stream()
                .flatMap(restriction -> Xml.children(restriction, Xml.SAML, "Audience").stream())
                .allMatch(audience -> recipient.test(audience.getTextContent().strip()));
    }

    private boolean namesUs(Element restriction) {
        return Xml.children(restriction, Xml.SAML, "Audience").stream()
                .anyMatch(
                        audience -> audiences.contains(audience.getTextContent().strip()));
    }

    private long within(Element element) {
        if (time(element, "NotBefore", 0) > now + leeway) {
            throw Refusal.ASSERTION_NOT_YET_VALID.exception();
        }
        long expires = time(element, "NotOnOrAfter", NEVER);
        if (expires <= now - leeway) {
            throw Refusal.ASSERTION_EXPIRED.exception();
        }
        return expires;
    }

    private static long time(Element element, String name, long absent) {
        return instant(element, name)
                .map(time -> Math.min(END_OF_YEAR_9999, time.getEpochSecond()))
                .orElse(absent);
    }

    /** SAML Core section 1.3.3: UTC, which some providers leave unsaid. */
    private static Optional<Instant> instant(Element element, String name) {
        String text = element.getAttribute(name).strip();
        try {
            return element.hasAttribute(name)
                    ? Optional.of(OffsetDateTime.parse(text.matches(".*T[0-9:.]+") ? text + "Z" : text)
                            .toInstant())
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
    }
}
