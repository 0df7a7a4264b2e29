package dev.rescind.spring.internal.web;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.StringUtils;

/** Rescind's beans come ahead of Spring Boot's, so they must step aside where a setting asks for Boot's own. */
public abstract class UnlessBootIsTold implements Condition {
    private static final String PREFIX = "spring.security.oauth2.resourceserver.";

    public static final List<String> DECODER =
            List.of(PREFIX + "jwt.issuer-uri", PREFIX + "jwt.jwk-set-uri", PREFIX + "jwt.public-key-location");

    private final List<String> settings;

    private UnlessBootIsTold(List<String> settings) {
        this.settings = settings;
    }

    @Override
    public final boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return settings.stream().map(context.getEnvironment()::getProperty).noneMatch(StringUtils::hasText);
    }

    public static final class ToVerify extends UnlessBootIsTold {
        ToVerify() {
            super(Stream.concat(DECODER.stream(), Stream.of(PREFIX + "opaquetoken.introspection-uri"))
                    .toList());
        }
    }

    public static final class ToConvert extends UnlessBootIsTold {
        ToConvert() {
            super(List.of(
                    PREFIX + "jwt.authority-prefix",
                    PREFIX + "jwt.authorities-claim-name",
                    PREFIX + "jwt.authorities-claim-delimiter",
                    PREFIX + "jwt.authorities-claim-expressions",
                    PREFIX + "jwt.authorities-claim-expressions[0]",
                    PREFIX + "jwt.principal-claim-name"));
        }
    }
}
