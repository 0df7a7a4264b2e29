package dev.rescind.system.model;

import java.util.List;
import java.util.Set;

/** The kinds of thing that can end, and what each is derived from. */
enum Kind {
    ACCOUNT("account", "a user, local or from a provider"),
    CLIENT("client", "a client's record"),
    CLIENT_RIGHTS("client's rights", "what the record allows, until something is taken away"),
    CLIENT_KEY("client key", "a secret, or a public key for `private_key_jwt`"),
    SIGNING_KEY("signing key", "a key of the JWKS"),
    PROVIDER("provider", "an OpenID Connect or SAML provider's record"),
    PROVIDER_RULES("provider's rules", "whom the record admits and with which roles, until that is tightened"),
    PROVIDER_SESSION("provider's session", "the `sid` under which an OpenID Connect provider logged the user in"),
    MAILED_LINK("mailed link", "one that resets the password, or verifies the address"),
    SECOND_FACTOR("second factor", "a TOTP secret"),
    RECOVERY_CODE("recovery code", "stands in for a code once"),
    CONNECTION("connection", "a user's use of one app, with any consent"),
    LOGIN("login", "a session from a password or an OpenID Connect provider"),
    GRANT("grant", "an app's session, from a code or the password grant"),
    SAML_SESSION("SAML session", "the session of the assertions of one login"),
    UNUSED_ASSERTION("unused assertion", "a SAML assertion that was issued and not yet presented"),
    USED_ASSERTION("used assertion", "one that was presented, and may be presented again"),
    LOGIN_COOKIE("login cookie", "`rescind_login`, which opens the pages"),
    REFRESH_TOKEN("refresh token", "in a body, as `rescind_refresh`, or bound to a DPoP key"),
    CODE("code", "an authorization code"),
    ACCESS_TOKEN("access token", "in a body, as `rescind_access`, or bound to a DPoP key"),
    EXCHANGED_TOKEN("exchanged token", "an access token from a token exchange"),
    CONTEXT("context", "what a Kafka record carries");

    static final Set<Kind> SESSIONS = Set.of(LOGIN, GRANT, SAML_SESSION);

    final String label;
    final String meaning;

    Kind(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    /** A thing dies with each of these that had a part in making it. */
    List<Kind> sources() {
        return switch (this) {
            case ACCOUNT, CLIENT, SIGNING_KEY, PROVIDER, PROVIDER_SESSION -> List.of();
            case CLIENT_RIGHTS, CLIENT_KEY -> List.of(CLIENT);
            case PROVIDER_RULES -> List.of(PROVIDER);
            case MAILED_LINK, SECOND_FACTOR -> List.of(ACCOUNT);
            case RECOVERY_CODE -> List.of(SECOND_FACTOR);
            case CONNECTION -> List.of(ACCOUNT, CLIENT_RIGHTS);
            case LOGIN -> List.of(ACCOUNT, PROVIDER_RULES, PROVIDER_SESSION, LOGIN);
            case GRANT -> List.of(ACCOUNT, LOGIN, CONNECTION);
            case SAML_SESSION -> List.of(ACCOUNT, PROVIDER_RULES);
            case UNUSED_ASSERTION -> List.of(ACCOUNT, PROVIDER);
            case USED_ASSERTION -> List.of(SAML_SESSION);
            case LOGIN_COOKIE -> List.of(LOGIN);
            case REFRESH_TOKEN -> List.of(LOGIN, GRANT);
            case CODE -> List.of(GRANT);
            case ACCESS_TOKEN -> List.of(LOGIN, GRANT, SAML_SESSION, CLIENT_RIGHTS, CLIENT_KEY, SIGNING_KEY);
            case EXCHANGED_TOKEN, CONTEXT ->
                List.of(ACCESS_TOKEN, EXCHANGED_TOKEN, CONTEXT, CLIENT_RIGHTS, CLIENT_KEY, SIGNING_KEY);
        };
    }
}
