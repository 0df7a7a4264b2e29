package dev.rescind.benchmarks.issuer;

import static org.springframework.security.config.Customizer.withDefaults;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.server.authorization.client.InMemoryRegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClient;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.settings.ClientSettings;
import org.springframework.security.oauth2.server.authorization.settings.TokenSettings;
import org.springframework.security.oauth2.server.authorization.token.JwtEncodingContext;
import org.springframework.security.oauth2.server.authorization.token.OAuth2TokenCustomizer;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
public class Application {
    private static final String EC_CLIENT = "bench-ec";

    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments);
    }

    @Bean
    SecurityFilterChain routes(HttpSecurity http) {
        return http.securityMatcher("/oauth2/**", "/login")
                .oauth2AuthorizationServer(withDefaults())
                .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                .formLogin(withDefaults())
                // The benchmark posts the login form without fetching it.
                .csrf(csrf -> csrf.ignoringRequestMatchers("/login"))
                .build();
    }

    @Bean
    UserDetailsService users(@Value("${bench.password}") String password) {
        return name -> User.withUsername(name).password(password).roles("user").build();
    }

    @Bean
    RegisteredClientRepository clients(@Value("${bench.secret}") String secret) {
        return new InMemoryRegisteredClientRepository(Stream.of("bench", EC_CLIENT)
                .map(id -> RegisteredClient.withId(id)
                        .clientId(id)
                        // It refuses two clients with one secret, so the text that is stored names its client.
                        .clientSecret(id + PlainSecrets.SEPARATOR + secret)
                        .authorizationGrantTypes(types -> types.addAll(List.of(
                                AuthorizationGrantType.CLIENT_CREDENTIALS,
                                AuthorizationGrantType.AUTHORIZATION_CODE,
                                AuthorizationGrantType.REFRESH_TOKEN)))
                        .redirectUri("https://app.example/callback")
                        .clientSettings(
                                ClientSettings.builder().requireProofKey(false).build())
                        .tokenSettings(TokenSettings.builder()
                                .accessTokenTimeToLive(Duration.ofMinutes(15))
                                .reuseRefreshTokens(false)
                                .build())
                        .build())
                .toList());
    }

    @Bean
    JWKSource<SecurityContext> keys(@Value("${bench.keys}") String keys) throws ParseException {
        return new ImmutableJWKSet<>(JWKSet.parse(keys));
    }

    @Bean
    OAuth2TokenCustomizer<JwtEncodingContext> algorithm() {
        return token -> token.getJwsHeader()
                .algorithm(
                        token.getRegisteredClient().getClientId().equals(EC_CLIENT)
                                ? SignatureAlgorithm.ES256
                                : SignatureAlgorithm.RS256);
    }
}
