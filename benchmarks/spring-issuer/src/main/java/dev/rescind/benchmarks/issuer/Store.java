package dev.rescind.benchmarks.issuer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.oauth2.server.authorization.JdbcOAuth2AuthorizationService;
import org.springframework.security.oauth2.server.authorization.OAuth2AuthorizationService;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClientRepository;

/** Keeps grants in PostgreSQL, since the store in memory is meant for development only. */
@Configuration(proxyBeanMethods = false)
class Store {
    private static final String SCHEMA =
            "org/springframework/security/oauth2/server/authorization/oauth2-authorization-schema.sql";

    /** Tokens are looked up by these columns, for which the shipped schema has no index. */
    private static final List<String> SEARCHED = List.of(
            "state",
            "authorization_code_value",
            "access_token_value",
            "oidc_id_token_value",
            "refresh_token_value",
            "user_code_value",
            "device_code_value");

    @Bean
    OAuth2AuthorizationService grants(JdbcTemplate database, RegisteredClientRepository clients) throws IOException {
        // The changes that the schema's own header asks for on PostgreSQL.
        database.execute(new ClassPathResource(SCHEMA)
                .getContentAsString(UTF_8)
                .replace(" blob", " text")
                .replace(" timestamp", " timestamptz")
                .replace("CREATE TABLE", "CREATE TABLE IF NOT EXISTS"));
        SEARCHED.forEach(column -> database.execute(
                "CREATE INDEX IF NOT EXISTS by_%1$s ON oauth2_authorization USING hash (%1$s)".formatted(column)));
        return new JdbcOAuth2AuthorizationService(database, clients);
    }
}
