package dev.rescind.examples.spring;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CallerController {
    private static final String ROLE = "ROLE_";

    record Caller(String subject, List<String> roles) {}

    @GetMapping("/ping")
    String ping() {
        return "pong";
    }

    @GetMapping("/whoami")
    Caller whoami(Authentication caller) {
        List<String> roles = AuthorityUtils.authorityListToSet(caller.getAuthorities()).stream()
                .filter(authority -> authority.startsWith(ROLE))
                .map(authority -> authority.substring(ROLE.length()))
                .sorted()
                .toList();
        return new Caller(caller.getName(), roles);
    }

    @GetMapping("/admin")
    @PreAuthorize("hasRole('admin')")
    Caller admin(Authentication caller) {
        return whoami(caller);
    }

    /** The filter chain demands the scope {@code reports:read}. */
    @GetMapping("/reports")
    Caller reports(Authentication caller) {
        return whoami(caller);
    }
}
