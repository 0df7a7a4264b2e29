package dev.rescind.examples.spring;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.rescind.common.Revocation;
import jakarta.servlet.DispatcherType;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
public class Application {
    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments);
    }

    /** Nothing here names Rescind. With no chain at all, every route but health would need a token. */
    @Bean
    SecurityFilterChain routes(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(requests -> {
                    requests.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
                    requests.requestMatchers("/ping", "/actuator/**").permitAll();
                    requests.requestMatchers("/reports").hasAuthority("SCOPE_reports:read");
                    requests.anyRequest().authenticated();
                })
                .oauth2ResourceServer(server -> server.jwt(withDefaults()))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // There is no session, and Rescind's origin rule guards its cookie.
                .csrf(AbstractHttpConfigurer::disable)
                .build();
    }

    @EventListener
    void onRevocation(Revocation revocation) {
        LoggerFactory.getLogger(Application.class).info("Revoked a {}: {}", revocation.kind(), revocation.reason());
    }
}
