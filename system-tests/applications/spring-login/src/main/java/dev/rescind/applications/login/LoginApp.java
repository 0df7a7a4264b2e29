package dev.rescind.applications.login;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class LoginApp {

    public static void main(String[] arguments) {
        SpringApplication.run(LoginApp.class, arguments);
    }

    @GetMapping(path = "/", produces = "text/plain")
    String hello(@AuthenticationPrincipal OidcUser user) {
        return "Hello, " + user.getEmail();
    }
}
