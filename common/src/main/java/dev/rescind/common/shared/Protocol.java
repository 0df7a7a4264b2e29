package dev.rescind.common.shared;

import java.util.regex.Pattern;

/** Names and limits that the issuer and every verifier must agree on. */
public final class Protocol {
    /** RFC 9068 section 2.1. */
    public static final String ACCESS_TOKEN_TYPE = "at+jwt";

    /** The {@code client_id} of tokens from the auth-service's own login. */
    public static final String OWN_CLIENT = "rescind";

    /** The ids that an admin chooses. They go into URLs, headers and Redis keys unescaped. */
    public static final Pattern CHOSEN_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** Claim: the last instant at which anything derived from this token can expire. */
    public static final String HORIZON = "horizon";

    /** Claim: further ids whose revocation refuses this token. */
    public static final String DEPENDS_ON = "depends_on";

    /** JWKS member that names the revocation log known to be whole. */
    public static final String WHOLE_LOG = "rescind_log";

    /** Header of a request for the JWKS: {@code read}, or {@code verify} to have the log checked before the answer. */
    public static final String LOG_HEADER = "Rescind-Log";

    /** Header of a request for the JWKS: the ids of the registered issuers whose records are wanted with it. */
    public static final String ISSUERS_HEADER = "Rescind-Issuers";

    /** JWKS member that holds those records. */
    public static final String ISSUERS = "rescind_issuers";

    /** Claim: the other issuer whose token began this chain of exchanges. */
    public static final String ORIGIN_ISSUER = "origin_issuer";

    /** The scope that a client needs for the feed over HTTP and for snapshots. */
    public static final String FEED_SCOPE = "rescind:feed";

    public static final String ACCESS_COOKIE = "rescind_access";
    public static final int MAX_TOKEN_CHARS = 8 * 1024;

    private Protocol() {}

    /** The {@code typ} of a message context, which no route accepts. */
    public static final String CONTEXT_TYPE = "rescind-context+jwt";

    /** Token type identifiers, RFC 8693 section 3. */
    public static final String ACCESS_TOKEN_URN = "urn:ietf:params:oauth:token-type:access_token";

    public static final String CONTEXT_URN = "urn:rescind:token-type:context";

    /** Claim: the token was issued to an application of the operator's own. */
    public static final String FIRST_PARTY = "first_party";

    /** Claim of an exchanged token: whether its chain began with a third party's token. */
    public static final String THIRD_PARTY = "for_third_party";

    /** The grant by which a resource service has an assertion checked that its caller presented. */
    public static final String PRESENTED_SAML_GRANT = "urn:rescind:grant-type:saml2-presented";

    /** Claim: the token stands in for a SAML assertion, which its caller holds in place of it. */
    public static final String FOR_ASSERTION = "for_assertion";

    public static final int MAX_SAML_BYTES = 256 * 1024;

    /** The largest assertion, in base64 and then escaped for a form. */
    public static final int MAX_SAML_BODY_BYTES = 1024 * 1024;
}
