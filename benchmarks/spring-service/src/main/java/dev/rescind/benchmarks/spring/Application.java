package dev.rescind.benchmarks.spring;

import static org.springframework.security.config.Customizer.withDefaults;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class Application {
    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments);
    }

    @GetMapping("/protected")
    String closed() {
        return "ok";
    }

    @Bean
    SecurityFilterChain routes(HttpSecurity http, Environment settings) {
        boolean verifies =
                !settings.containsProperty("spring.security.oauth2.resourceserver.opaquetoken.introspection-uri");
        return http.authorizeHttpRequests(requests -> requests.requestMatchers("/actuator/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .oauth2ResourceServer(server -> {
                    if (verifies) {
                        server.jwt(withDefaults());
                    } else {
                        server.opaqueToken(withDefaults());
                    }
                })
                .build();
    }
}
