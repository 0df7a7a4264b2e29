package dev.rescind.auth.html;

import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.qute.Engine;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Renders templates and redirects. Qute escapes every value, so users' text stays text. */
@Singleton
public final class Pages {
    /** The page that posts an answer to a client. It alone runs a script. */
    public static final String FORM_POST = "form-post";

    private static final String POLICY =
            "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    /** Browsers apply form-action to the redirects after a form too, and these forms end at a client. */
    private static final Set<String> LEAVING = Set.of("login", "code", "signup", "consent", "logout");

    /** Only this service's own pages, so that {@code next} is no open redirect. */
    private static final Pattern OWN_PAGE = Pattern.compile(
            "/(account|console|oauth/(authorize|logout)/continue)(/[\\w-][\\w.-]*)*(\\?[\\w.~%&=+*!$'(),;:@/?-]*)?");

    private final Engine engine;
    private final String base;

    Pages(Engine engine, CheckedSettings settings) {
        this.engine = engine;
        this.base = URI.create(settings.issuer()).getRawPath();
    }

    public static String safeNext(@Nullable String next) {
        return next != null
                        && next.length() < 12_000
                        && next.replaceFirst("\\?.*", "").length() < 200
                        && OWN_PAGE.matcher(next).matches()
                ? next
                : "/account";
    }

    public Response show(String template, Map<String, ?> data) {
        return show(200, template, data);
    }

    public Response show(int status, String template, Map<String, ?> data) {
        // As plain maps and lists, which is all that a template needs to know.
        Object plain = Json.MAPPER.convertValue(data, Object.class);
        String html = engine.getTemplate(template + ".html")
                .instance()
                .data("it", plain)
                .data("base", base)
                .render();
        return Response.status(status)
                .type("text/html;charset=UTF-8")
                .entity(html)
                .header("Content-Security-Policy", policy(template))
                .header("X-Frame-Options", "DENY")
                // Under same-origin, a form for another site is sent with "Origin: null", which some clients refuse.
                .header("Referrer-Policy", template.equals(FORM_POST) ? "strict-origin" : "same-origin")
                .build();
    }

    private static String policy(String template) {
        if (template.equals(FORM_POST)) {
            return POLICY + "; script-src 'self'";
        }
        return LEAVING.contains(template) ? POLICY : POLICY + "; form-action 'self'";
    }

    /** To a path of this service. */
    public Response goTo(String path) {
        return leaveFor(base + path);
    }

    /** Has the browser send its form again, to a path of this service and never elsewhere. */
    public Response postTo(String path) {
        return Response.status(307).header("Location", base + path).build();
    }

    /** RFC 9700 section 4.12: 303, so that a posted password is never sent on. */
    public Response leaveFor(String url) {
        return Response.status(303)
                .header("Location", url)
                .header("Referrer-Policy", "no-referrer")
                .build();
    }
}
