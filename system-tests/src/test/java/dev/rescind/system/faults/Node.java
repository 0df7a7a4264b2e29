package dev.rescind.system.faults;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import java.util.List;

/** An instance and its own ways: to Kafka if it has one, and then to the feed over HTTP or, for an auth-service, to Redis. */
record Node(Service service, List<Link> links, Source source) {
    Node(Service service, List<Link> links) {
        this(service, links, Source.KAFKA);
    }

    String name() {
        return service.process().name();
    }

    /** Its name without the number. */
    String kind() {
        return name().replaceAll("-\\d+$", "");
    }

    Http http() {
        return service.http();
    }

    ChildProcess process() {
        return service.process();
    }

    Link kafka() {
        return links.get(0);
    }

    Link redis() {
        return links.get(1);
    }

    /** A route that needs a token and changes nothing. */
    Response check(String token) {
        return checking(token).send();
    }

    Http.Request checking(String token) {
        String route =
                switch (kind()) {
                    case "auth" -> "/me";
                    case "gateway" -> "/check";
                    default -> "/whoami";
                };
        return http().get(route).bearer(token);
    }

    /** The data of one readiness check. */
    JsonNode health(String check) {
        return http().get("/q/health/ready")
                .send()
                .json()
                .path("checks")
                .valueStream()
                .filter(entry -> entry.path("name").asText().equals(check))
                .findFirst()
                .orElseThrow()
                .path("data");
    }

    /** Its name in receipts and reports, which is new at each start. */
    String instance() {
        JsonNode view = kind().equals("spring")
                ? http().get("/actuator/health").send().json().at("/components/rescind/details")
                : health("rescind-view");
        return view.required("instance").asText();
    }
}
